package org.obliq.runtime.value;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.obliq.runtime.thread.ObliqThread;

/** {@code copy}: a local copy of a graph of any depth, with its sharing and its cycles. */
public final class Copier {
  private final ObliqThread thread;
  private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();
  private final Map<Identity, Object> copiesOfLocated = new HashMap<>();
  private final Deque<Runnable> unfilled = new ArrayDeque<>();

  private Copier(ObliqThread thread) {
    this.thread = thread;
  }

  public static Object copy(ObliqThread thread, Object value) {
    Copier copier = new Copier(thread);
    Object copy = copier.shell(value);
    while (!copier.unfilled.isEmpty()) {
      thread.poll();
      copier.unfilled.pop().run();
    }
    return copy;
  }

  /** The copy of a value, whose parts are copied later. */
  private Object shell(Object value) {
    if (value instanceof Long
        || value instanceof Double
        || value instanceof Boolean
        || value instanceof Ok
        || value instanceof Char
        || value instanceof Text
        || value instanceof ExceptionValue
        || value instanceof Builtin
        || value instanceof Engine) {
      return value;
    }
    Identity identity = value instanceof Located located ? located.identityIfAny() : null;
    Object copy = copies.get(value);
    if (copy == null && identity != null) {
      copy = copiesOfLocated.get(identity);
    }
    if (copy == null) {
      copy = newShell(value);
      copies.put(value, copy);
      if (identity != null) {
        copiesOfLocated.put(identity, copy);
      }
    }
    return copy;
  }

  private Object newShell(Object value) {
    if (value instanceof ObliqObject object) {
      LocalObject copy = object.cloneHere(thread);
      Object[] fields = copy.fields();
      later(
          fields,
          () -> {
            for (int i = 0; i < fields.length; i++) {
              copy.setField(i, fields[i]);
            }
          });
      return copy;
    } else if (value instanceof ObliqArray array) {
      LocalArray copy = array.slice(thread, 0, array.size());
      if (copy.objects().length > 0) {
        Object[] elements = copy.elements(thread);
        later(elements, () -> copy.write(thread, 0, elements));
      }
      return copy;
    } else if (value instanceof Closure closure) {
      Closure copy = closure.routine.close(closure.captured.clone());
      later(copy.captured, () -> {});
      return copy;
    } else if (value instanceof Cell cell) {
      LocalCell copy = new LocalCell(cell.get(thread));
      unfilled.push(() -> copy.put(shell(copy.value())));
      return copy;
    } else if (value instanceof Option option) {
      Option copy = new Option(option.tag(), Ok.OK);
      unfilled.push(() -> copy.complete(shell(option.value())));
      return copy;
    } else if (value instanceof Alias alias) {
      Alias copy = new Alias(alias.field());
      unfilled.push(() -> copy.complete((ObliqObject) shell(alias.object())));
      return copy;
    } else if (value instanceof Composite composite) {
      Composite.Contents contents = composite.contents(thread);
      if (contents == null) {
        return composite;
      }
      Composite copy = thread.site().libraries().construct(thread, contents.constructor);
      later(contents.parts, () -> copy.restore(contents.parts));
      return copy;
    }
    throw Failure.error(Values.kind(value) + " belongs to its site and cannot be copied");
  }

  private void later(Object[] parts, Runnable then) {
    unfilled.push(
        () -> {
          for (int i = 0; i < parts.length; i++) {
            parts[i] = shell(parts[i]);
          }
          then.run();
        });
  }
}
