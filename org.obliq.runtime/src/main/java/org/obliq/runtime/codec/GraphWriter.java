package org.obliq.runtime.codec;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Alias;
import org.obliq.runtime.value.Builtin;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Closure;
import org.obliq.runtime.value.Composite;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Option;
import org.obliq.runtime.value.Routine;
import org.obliq.runtime.value.Shape;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/**
 * Encodes values depth first, with their sharing and cycles, and without recursion. A subclass
 * decides whether state is copied or referred to, and how code is named.
 */
public abstract class GraphWriter {
  /** From this length on, a text that occurs twice is written once. */
  private static final int LONG_TEXT = 32;

  protected final ObliqThread thread;
  protected final ByteWriter out;
  private final String verb;
  private final Deque<Cursor> open = new ArrayDeque<>(4);
  private final IdentityHashMap<Object, Integer> written = new IdentityHashMap<>(2);
  private final Map<Object, Integer> named = new HashMap<>();
  private int shapes;

  private static final class Cursor {
    final Object[] parts;
    int next;

    Cursor(Object[] parts) {
      this.parts = parts;
    }
  }

  /** The verb ends the error for a site-bound value: "pickled". */
  protected GraphWriter(ObliqThread thread, ByteWriter out, String verb) {
    this.thread = thread;
    this.out = out;
    this.verb = verb;
  }

  /** The number under which the reader will find this value, or -1 to copy it. */
  protected abstract int reference(Object value);

  protected abstract void code(Routine routine);

  /** An object's fields and shape, for copying. */
  protected LocalObject snapshot(ObliqObject object) {
    return object.cloneHere(thread);
  }

  /** What is written for a value with state: usually the same one, where it is now known to be. */
  protected Located standIn(Located value) {
    return value.current();
  }

  public final void write(Object... values) {
    out.count(values.length);
    open.push(new Cursor(values));
    while (!open.isEmpty()) {
      Cursor cursor = open.element();
      if (cursor.next == cursor.parts.length) {
        open.pop();
      } else {
        value(cursor.parts[cursor.next++]);
      }
    }
  }

  private ByteWriter tag(ValueTag tag) {
    return out.u8(tag.number);
  }

  private void value(Object given) {
    if (!basic(given)) {
      Object value = given instanceof Located located ? standIn(located) : given;
      int reference = reference(value);
      if (reference >= 0) {
        tag(ValueTag.REFERENCE).count(reference);
      } else if (!again(value)) {
        shared(value);
      }
    }
  }

  private boolean basic(Object value) {
    if (value instanceof Long integer) {
      tag(ValueTag.INT).integer(integer);
    } else if (value instanceof Double real) {
      tag(ValueTag.REAL).real(real);
    } else if (value instanceof Boolean truth) {
      tag(truth ? ValueTag.TRUE : ValueTag.FALSE);
    } else if (value instanceof Ok) {
      tag(ValueTag.OK);
    } else if (value instanceof Text text && text.length() < LONG_TEXT) {
      tag(ValueTag.TEXT).string(text.toString());
    } else if (value instanceof Char character) {
      tag(ValueTag.CHAR).count(character.codePoint());
    } else if (value instanceof ExceptionValue exception) {
      tag(ValueTag.EXCEPTION).string(exception.name());
    } else if (value instanceof Builtin builtin) {
      tag(ValueTag.BUILTIN).string(builtin.name());

    } else {
      return false;
    }
    return true;
  }

  /** Refers to a value that was written before, or else gives it the next number. */
  private boolean again(Object value) {
    Identity identity = value instanceof Located located ? located.identityIfAny() : null;
    Integer number = written.get(value);
    if (number == null && identity != null) {
      number = named.putIfAbsent(identity, written.size());
    }
    if (number != null) {
      tag(ValueTag.AGAIN).count(number);
      return true;
    }
    written.put(value, written.size());
    return false;
  }

  private void shared(Object value) {
    if (value instanceof Text text) {
      tag(ValueTag.LONG_TEXT).string(text.toString());
    } else if (value instanceof Option option) {
      tag(ValueTag.OPTION).string(option.tag());
      parts(option.value());
    } else if (value instanceof Alias alias) {
      tag(ValueTag.ALIAS).string(alias.field());
      parts(alias.object());
    } else if (value instanceof Closure closure) {
      tag(ValueTag.CLOSURE);
      code(closure.routine);
      parts(closure.captured);
    } else if (value instanceof Cell cell) {
      tag(ValueTag.CELL);
      parts(cell.get(thread));
    } else if (value instanceof ObliqArray array) {
      array(array instanceof LocalArray local ? local : array.slice(thread, 0, array.size()));
    } else if (value instanceof ObliqObject object) {
      LocalObject snapshot = snapshot(object);
      tag(ValueTag.OBJECT);
      shape(snapshot.shape());
      parts(snapshot.fields());
    } else {
      Composite.Contents contents =
          value instanceof Composite composite ? composite.contents(thread) : null;
      if (contents == null) {
        throw Failure.error(Values.kind(value) + " belongs to its site and cannot be " + verb);
      }
      tag(ValueTag.COMPOSITE).string(contents.constructor).count(contents.parts.length);
      parts(contents.parts);
    }
  }

  /** Unboxed numbers stay so: boxing a million of them costs more than sending them. */
  private void array(LocalArray array) {
    long[] integers = array.integers();
    double[] reals = array.reals();
    if (integers.length > 0) {
      tag(ValueTag.INTEGERS).count(integers.length);
      for (long integer : integers) {
        out.integer(integer);
      }
    } else if (reals.length > 0) {
      tag(ValueTag.REALS).count(reals.length);
      for (double real : reals) {
        out.real(real);
      }
    } else {
      tag(ValueTag.ARRAY).count(array.size());
      parts(array.elements(thread));
    }
  }

  private void parts(Object... parts) {
    open.push(new Cursor(parts));
  }

  private void shape(Shape shape) {
    Integer known = named.putIfAbsent(shape, shapes + 1);
    out.count(known == null ? 0 : known);
    if (known == null) {
      shapes++;
      out.bool(shape.isProtected()).bool(shape.isSerialized()).count(shape.size());
      shape.names().forEach(out::string);
    }
  }
}
