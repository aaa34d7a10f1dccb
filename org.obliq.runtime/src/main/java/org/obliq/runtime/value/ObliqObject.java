package org.obliq.runtime.value;

import java.util.LinkedHashMap;
import java.util.Map;
import org.obliq.runtime.thread.ObliqThread;

/** An object, here or at another site. */
public abstract class ObliqObject extends Located {
  /** {@code o.field}. */
  public abstract Object select(ObliqThread thread, String field);

  /**
   * {@code o.field(...)}. The array's first element is left for self, and the array is taken over.
   */
  public abstract Object invoke(ObliqThread thread, String field, Object[] arguments);

  /** {@code o.field := value}, where an {@link Alias} redirects the field. */
  public abstract void update(ObliqThread thread, String field, Object value);

  /** {@code redirect o to target end}. */
  public abstract void redirect(ObliqThread thread, ObliqObject target);

  /** {@code clone(o)}, made at this site. */
  public abstract LocalObject cloneHere(ObliqThread thread);

  /** The field names and attributes, which never change. */
  public abstract Shape shape(ObliqThread thread);

  @Override
  public abstract ObliqObject current();

  @Override
  public abstract ObliqObject whereabouts(ObliqThread thread);

  /** {@code o.field(arguments)}, for callers that have no slot for self at hand. */
  public final Object call(ObliqThread thread, String field, Object... arguments) {
    Object[] withSelf = new Object[arguments.length + 1];
    System.arraycopy(arguments, 0, withSelf, 1, arguments.length);
    return invoke(thread, field, withSelf);
  }

  /**
   * What the fields hold, in order. It runs no method; an alias gives what it leads to. A protected
   * object at another site refuses.
   */
  public final Map<String, Object> contentsByName(ObliqThread thread) {
    LocalObject object = readable(thread);
    Map<String, Object> contents = new LinkedHashMap<>();
    for (int i = 0; i < object.shape().size(); i++) {
      Object content = object.field(i);
      for (int hops = 0; content instanceof Alias alias; hops++) {
        thread.poll();
        if (hops == ObliqThread.MAX_DEPTH) {
          throw ObliqThread.aliasCycle();
        }
        LocalObject target = alias.object().readable(thread);
        content = target.field(target.shape().require(alias.field()));
      }
      contents.putIfAbsent(object.shape().names().get(i), content);
    }
    return contents;
  }

  private LocalObject readable(ObliqThread thread) {
    return current() instanceof LocalObject local ? local : cloneHere(thread);
  }

  /** {@code clone(a, b, ...)}. */
  public static LocalObject cloneAll(ObliqThread thread, Object... values) {
    if (values.length == 0) {
      throw Failure.error("'clone' needs at least one object");
    }
    LocalObject result = Values.object(values[0], "an argument of 'clone'").cloneHere(thread);
    for (int i = 1; i < values.length; i++) {
      result = result.plus(Values.object(values[i], "an argument of 'clone'").cloneHere(thread));
    }
    return result.mutex() == null ? result : thread.made(result);
  }

  @Override
  public final String kind() {
    return "an object";
  }
}
