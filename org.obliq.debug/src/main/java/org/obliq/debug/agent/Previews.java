package org.obliq.debug.agent;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.code.TermPrinter;
import org.obliq.runtime.thread.Condition;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.ThreadHandle;
import org.obliq.runtime.value.Alias;
import org.obliq.runtime.value.Builtin;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Closure;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Option;
import org.obliq.runtime.value.Shape;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/** Values in one short line. It sends no message, runs no method and goes one level deep. */
final class Previews {
  private static final int MOST_PARTS = 8;
  static final int LONGEST_TEXT = 1000;

  /** What one message is sure to hold. */
  private static final int LONGEST_LITERAL = 4_000_000;

  private static final int LONGEST_INNER_TEXT = 24;

  private Previews() {}

  static String of(ObliqThread thread, Object value) {
    return print(thread, value, true);
  }

  /** The value as source text that gives it back, if there is such a text. */
  static @Nullable String literal(Object value) {
    if (value instanceof Long integer) {
      return Literals.integer(integer);
    } else if (value instanceof Double real) {
      return Literals.real(real);
    } else if (value instanceof Char character) {
      return Literals.character(character.codePoint());
    } else if (value instanceof Text text) {
      return text.length() > LONGEST_LITERAL ? null : Literals.text(text.toString());
    } else if (value instanceof ExceptionValue exception) {
      return "exception(" + Literals.text(exception.name()) + ")";
    }
    return value instanceof Boolean ? value.toString() : value instanceof Ok ? "ok" : null;
  }

  /** Without its article. */
  static String type(Object value) {
    return Values.kind(value).replaceFirst("^(an?|the) ", "");
  }

  /** An object by its field names. */
  static String outline(Shape shape) {
    return listed("{", shape.size(), shape.names()::get, "}");
  }

  /** An object that has moved, where it is last known to be. */
  static Object current(Object value) {
    return value instanceof Located located ? located.current() : value;
  }

  private static String print(ObliqThread thread, Object given, boolean outermost) {
    Object value = current(given);
    boolean open = outermost && !(value instanceof Located located && located.remoteSite() != null);
    if (value instanceof Text text) {
      int most = outermost ? LONGEST_TEXT : LONGEST_INNER_TEXT;
      return text.length() <= most
          ? Literals.text(text.toString())
          : Literals.text(text.sub(0, most).toString())
              + "..."
              + (outermost ? " (" + text.length() + " characters)" : "");
    } else if (value instanceof Condition condition && outermost) {
      return "<a condition"
          + WaitDescriptions.origin(condition.madeAt)
          + waiting(thread, condition)
          + ">";
    } else if (value instanceof Mutex mutex && outermost) {
      ThreadHandle owner = mutex.owner();
      return "<a mutex"
          + WaitDescriptions.origin(mutex.madeAt)
          + (owner == null ? "" : ", held by " + WaitDescriptions.nameOf(owner.current()))
          + waiting(thread, mutex)
          + ">";
    } else if (Slot.isCollection(value) && open) {
      int size = Slot.size(thread, value);
      return "<" + Values.kind(value) + " of " + size + (size == 1 ? " entry>" : " entries>");
    } else if (value instanceof LocalObject object && open) {
      Shape shape = object.shape();
      String opening =
          "{"
              + (shape.isProtected() ? "protected, " : "")
              + (shape.isSerialized() ? "serialized, " : "");
      return listed(
          opening,
          shape.size(),
          i -> shape.names().get(i) + " => " + print(thread, object.field(i), false),
          "}");
    } else if (value instanceof ObliqObject) {
      return "{...}";
    } else if (value instanceof LocalArray array && open) {
      return listed("[", array.size(), i -> print(thread, array.get(thread, i), false), "]");
    } else if (value instanceof ObliqArray array) {
      return "[" + Values.count(array.size(), "element") + "]";
    } else if (value instanceof Closure closure) {
      return TermPrinter.heading(closure.routine.code().function()) + (outermost ? " ... end" : "");
    } else if (value instanceof Option option) {
      return "option "
          + option.tag()
          + " => "
          + (open ? print(thread, option.value(), false) : "...")
          + " end";
    } else if (value instanceof Alias alias) {
      return "alias " + alias.field() + (outermost ? " of {...} end" : "");
    } else if (value instanceof Builtin builtin) {
      return builtin.name();
    }
    return requireNonNullElse(literal(value), "<" + Values.kind(value) + ">");
  }

  private static String waiting(ObliqThread thread, Object awaited) {
    List<String> names = WaitDescriptions.waiters(thread, awaited);
    return names.isEmpty() ? "" : listed(", awaited by ", names.size(), names::get, "");
  }

  private static String listed(String opening, int size, IntFunction<String> part, String closing) {
    StringJoiner parts = new StringJoiner(", ", opening, closing);
    IntStream.range(0, Math.min(size, MOST_PARTS)).mapToObj(part).forEach(parts::add);
    return (size > MOST_PARTS ? parts.add("...") : parts).toString();
  }
}
