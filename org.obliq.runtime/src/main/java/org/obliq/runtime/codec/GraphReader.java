package org.obliq.runtime.codec;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Alias;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Composite;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LibraryEntry;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.LocalCell;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Option;
import org.obliq.runtime.value.Routine;
import org.obliq.runtime.value.Shape;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/**
 * Decodes what {@link GraphWriter} wrote, and trusts none of it: cells and aliases may stand only
 * where the language has them, and it allocates no more slots than there are bytes.
 */
public abstract class GraphReader {
  protected final ObliqThread thread;
  protected final ByteReader in;
  private final boolean visiting;
  private final Deque<Cursor> open = new ArrayDeque<>(4);
  private final List<Object> shared = new ArrayList<>();
  private final List<Shape> shapes = new ArrayList<>();
  private long promised;

  /** What may stand in a place. */
  public enum Place {
    VALUE,
    FIELD,
    CAPTURE,
    OBJECT,
    ANY;

    /** Gives the value back if it may stand here. */
    public Object check(Object value) {
      boolean fits =
          this == ANY
              || (this == OBJECT
                  ? value instanceof ObliqObject
                  : value instanceof Alias
                      ? this == FIELD
                      : !(value instanceof Cell) || this == CAPTURE);
      if (!fits) {
        throw new MalformedException("it has " + Values.kind(value) + " in the wrong place");
      }
      return value;
    }
  }

  private static final class Cursor {
    final Object[] parts;
    final Place place;
    final @Nullable Consumer<Object[]> whenRead;
    int next;

    Cursor(Object[] parts, Place place, @Nullable Consumer<Object[]> whenRead) {
      this.parts = parts;
      this.place = place;
      this.whenRead = whenRead;
    }
  }

  protected GraphReader(ObliqThread thread, ByteReader in, boolean visiting) {
    this.thread = thread;
    this.in = in;
    this.visiting = visiting;
  }

  /** Reads the number of a reference, and gives its value. */
  protected abstract Object reference();

  protected abstract Routine code();

  /** Reads a list of values, each of which must fit the place. */
  public final Object[] read(Place place) {
    Object[] values = parts(in.size(), place, null);
    while (!open.isEmpty()) {
      Cursor cursor = open.element();
      if (cursor.next < cursor.parts.length) {
        promised--;
        cursor.parts[cursor.next++] = cursor.place.check(value(ValueTag.TAGS.read(in)));
      } else if (open.pop().whenRead != null) {
        requireNonNull(cursor.whenRead).accept(cursor.parts);
      }
    }
    return values;
  }

  /** Called with each value that has parts, before they are read. */
  protected void began(Object value, boolean first) {}

  private Object value(ValueTag tag) {
    return switch (tag) {
      case OK -> Ok.OK;
      case FALSE -> false;
      case TRUE -> true;
      case INT -> in.integer();
      case REAL -> in.real();
      case CHAR -> Char.of(in.character());
      case TEXT -> Text.of(in.string());
      case EXCEPTION -> new ExceptionValue(in.string());
      case BUILTIN -> builtin(in.string());
      case AGAIN -> in.oneOf(shared);
      case REFERENCE -> reference();
      case LONG_TEXT -> share(Text.of(in.string()));
      case OPTION -> {
        Option option = new Option(in.string(), Ok.OK);
        parts(1, Place.VALUE, parts -> option.complete(parts[0]));
        yield share(option);
      }
      case ALIAS -> {
        Alias alias = new Alias(in.string());
        parts(1, Place.OBJECT, parts -> alias.complete((ObliqObject) parts[0]));
        yield share(alias);
      }
      case CELL -> {
        LocalCell cell = new LocalCell(Ok.OK);
        parts(1, Place.VALUE, parts -> cell.put(parts[0]));
        yield share(cell);
      }
      case CLOSURE -> {
        Routine routine = code();
        yield share(routine.close(parts(routine.code().captured().size(), Place.CAPTURE, null)));
      }
      case ARRAY -> {
        int size = in.size();
        LocalArray array = new LocalArray(placeholders(size));
        open.push(
            new Cursor(new Object[size], Place.VALUE, parts -> array.write(thread, 0, parts)));
        yield share(array);
      }
      case INTEGERS -> {
        long[] integers = new long[in.size()];
        Arrays.setAll(integers, unused -> in.integer());
        yield share(new LocalArray(integers));
      }
      case REALS -> {
        double[] reals = new double[in.size()];
        Arrays.setAll(reals, unused -> in.real());
        yield share(new LocalArray(reals));
      }
      case OBJECT -> {
        Shape shape = shape();
        yield share(new LocalObject(shape, parts(shape.size(), Place.FIELD, null)));
      }
      case COMPOSITE -> {
        Composite composite = thread.site().libraries().construct(thread, in.string());
        parts(in.size(), Place.VALUE, composite::restore);
        yield share(composite);
      }
    };
  }

  private Object share(Object value) {
    began(value, shared.isEmpty());
    shared.add(value);
    return value;
  }

  private Object[] placeholders(int size) {
    promised += size;
    if (promised > in.remaining()) {
      throw new MalformedException("it ends too early");
    }
    Object[] parts = new Object[size];
    Arrays.fill(parts, Ok.OK);
    return parts;
  }

  private Object[] parts(int size, Place place, @Nullable Consumer<Object[]> whenRead) {
    Object[] parts = placeholders(size);
    open.push(new Cursor(parts, place, whenRead));
    return parts;
  }

  private Object builtin(String name) {
    LibraryEntry entry = thread.site().libraries().find(name);
    if (entry == null || !entry.isProcedure()) {
      throw Failure.error(
          "the site " + thread.site().name() + " has no built-in procedure '" + name + "'");
    }
    return entry.procedure(visiting);
  }

  private Shape shape() {
    int index = in.below(shapes.size() + 1);
    if (index > 0) {
      return shapes.get(index - 1);
    }
    boolean isProtected = in.bool();
    boolean serialized = in.bool();
    List<String> names = new ArrayList<>();
    for (int left = in.size(); left > 0; left--) {
      names.add(in.string());
    }
    Shape shape = Shape.of(names, isProtected, serialized);
    shapes.add(shape);
    return shape;
  }
}
