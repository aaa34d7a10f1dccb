package org.obliq.runtime.value;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Code;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.code.TermPrinter;
import org.obliq.runtime.thread.ObliqThread;

/**
 * Writes values as the top level shows them. It runs no Obliq method, takes no mutex and never
 * recurses.
 */
public final class ValuePrinter {
  public static final int USUAL_DEPTH = 4;
  private static final int FULL_DEPTH = 1000;

  private final ObliqThread thread;
  private final boolean showCaptured;
  private final StringBuilder out = new StringBuilder();

  /** Strings to write, values to print, and the ends of containers, the next on top. */
  private final Deque<Object> pending = new ArrayDeque<>();

  /** The containers being printed, when cycles are to be cut. */
  private @Nullable Set<Object> open;

  private int longest = Integer.MAX_VALUE;

  private record Nested(Object value, long depth) {}

  private record End(Object container) {}

  /** With {@code showCaptured}, a closure shows the values of its free identifiers. */
  public ValuePrinter(ObliqThread thread, boolean showCaptured) {
    this.thread = thread;
    this.showCaptured = showCaptured;
  }

  public static String print(ObliqThread thread, Object value, long depth) {
    return new ValuePrinter(thread, false).print(value, depth);
  }

  public String print(Object value, long depth) {
    pending.push(new Nested(value, depth));
    while (!pending.isEmpty() && out.length() <= longest) {
      thread.poll();
      Object next = pending.pop();
      if (next instanceof Nested nested) {
        start(nested.value, nested.depth);
      } else if (next instanceof End end) {
        requireNonNull(open).remove(end.container);
      } else {
        out.append((String) next);
      }
    }
    return out.toString();
  }

  /** Prints to a great depth, and cuts cycles, which would make that endless. */
  public String printInFull(Object value) {
    open = Collections.newSetFromMap(new IdentityHashMap<>());
    return print(value, FULL_DEPTH);
  }

  /** Likewise, but it stops after so many characters. */
  public String printUpTo(Object value, int characters) {
    longest = characters;
    Text text = Text.of(printInFull(value));
    return pending.isEmpty() && text.length() <= characters
        ? text.toString()
        : text.sub(0, Math.min(text.length(), characters)) + " ...";
  }

  /** The short form that a definition echoes. */
  public static String summary(ObliqThread thread, Object value) {
    if (value instanceof Text) {
      return "\" ... \"";
    } else if (value instanceof ObliqArray) {
      return "[ ... ]";
    } else if (Resource.is(value, Table.KIND)) {
      return "table[ ... ]";
    } else if (Resource.is(value, GrowableList.KIND)) {
      return "list[ ... ]";
    } else if (value instanceof Option option) {
      return "option " + option.tag() + " => ... end";
    } else if (value instanceof Closure closure) {
      return TermPrinter.heading(closure.routine.code().function()) + "...end";
    } else if (value instanceof ObliqObject any && any.current() instanceof LocalObject object) {
      StringJoiner fields = new StringJoiner(", ", opening(object.shape()), "}");
      object.shape().names().forEach(name -> fields.add(name + "=> ... "));
      return fields.toString();
    }
    return print(thread, value, value instanceof Describable ? 0 : 1);
  }

  private void start(Object value, long depth) {
    boolean container =
        value instanceof Option
            || value instanceof Alias
            || value instanceof ObliqArray
            || value instanceof ObliqObject
            || value instanceof Closure
            || Resource.is(value, Table.KIND)
            || Resource.is(value, GrowableList.KIND);
    if (value instanceof Cell cell) {
      pushRemote(() -> List.of(new Nested(cell.get(thread), depth)));
    } else if (value instanceof Describable described && depth > 0) {
      String contents = described.describe(thread);
      out.append(contents == null ? atom(value) : "<" + described.kind() + ": " + contents + ">");
    } else if (!container) {
      out.append(atom(value));
    } else if (depth <= 0 || (open != null && !open.add(value))) {
      out.append("...");
    } else {
      if (open != null) {
        pending.push(new End(value));
      }
      pushRemote(() -> parts(value, depth - 1));
    }
  }

  private void pushRemote(Supplier<List<Object>> fetch) {
    try {
      List<Object> parts = fetch.get();
      for (int i = parts.size() - 1; i >= 0; i--) {
        pending.push(parts.get(i));
      }
    } catch (Failure failure) {
      if (!failure.is(ExceptionValue.NET_FAILURE)) {
        throw failure;
      }
      out.append("<disconnected>");
    }
  }

  private List<Object> parts(Object value, long depth) {
    if (value instanceof Option option) {
      return List.of("option " + option.tag() + " => ", new Nested(option.value(), depth), " end");
    } else if (value instanceof Alias alias) {
      return List.of("alias " + alias.field() + " of ", new Nested(alias.object(), depth), " end");
    } else if (value instanceof ObliqArray array) {
      return listed("[", List.of(), "", array.elements(thread), depth, "]");
    } else if (value instanceof ObliqObject any && any.current() instanceof LocalObject object) {
      return listed(
          opening(object.shape()), object.shape().names(), " => ", object.fields(), depth, "}");
    } else if (Resource.is(value, GrowableList.KIND)) {
      return listed("list[", List.of(), "", Resource.partsOf(thread, value), depth, "]");
    } else if (Resource.is(value, Table.KIND)) {
      return paired(Resource.partsOf(thread, value), depth);
    } else if (value instanceof Closure closure) {
      Code code = closure.routine.code();
      String text = TermPrinter.print(code.function(), (int) Math.min(depth + 1, Term.MAX_DEPTH));
      if (code.captured().isEmpty()) {
        return List.of(text);
      }
      return showCaptured
          ? listed(text + " where ", code.captured(), " = ", closure.captured, depth, " end")
          : List.of("global(" + String.join(",", code.captured()) + ") " + text);
    }
    return List.of("{" + atom(value) + "}");
  }

  private static List<Object> listed(
      String opening,
      List<String> names,
      String sign,
      Object[] values,
      long depth,
      String closing) {
    List<Object> parts = new ArrayList<>();
    parts.add(opening);
    for (int i = 0; i < values.length; i++) {
      parts.add((i == 0 ? "" : ", ") + (names.isEmpty() ? "" : names.get(i) + sign));
      parts.add(new Nested(values[i], depth));
    }
    parts.add(closing);
    return parts;
  }

  private static List<Object> paired(Object[] keysAndValues, long depth) {
    List<Object> parts = new ArrayList<>(List.of("table["));
    for (int i = 0; i < keysAndValues.length; i++) {
      parts.add(i == 0 ? "" : i % 2 == 0 ? ", " : " => ");
      parts.add(new Nested(keysAndValues[i], depth));
    }
    parts.add("]");
    return parts;
  }

  private static String opening(Shape shape) {
    return "{"
        + (shape.isProtected() ? "protected, " : "")
        + (shape.isSerialized() ? "serialized, " : "");
  }

  private static String atom(Object value) {
    if (value instanceof Long integer) {
      return Literals.integer(integer);
    } else if (value instanceof Double real) {
      return Literals.real(real);
    } else if (value instanceof Boolean) {
      return value.toString();
    } else if (value instanceof Ok) {
      return "ok";
    } else if (value instanceof Char character) {
      return Literals.character(character.codePoint());
    } else if (value instanceof Text text) {
      return Literals.text(text.toString());
    } else if (value instanceof ExceptionValue exception) {
      return "<the exception '" + exception.name() + "'>";
    } else if (value instanceof Builtin builtin) {
      return builtin.name();
    }
    String site = value instanceof Located located ? located.remoteSite() : null;
    return "<" + Values.kind(value) + (site == null ? "" : " at " + site) + ">";
  }
}
