package org.obliq.runtime.simulation.story;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.GrowableList;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Option;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/** Words for values and places. It runs no code and takes no step, so a run cannot tell. */
public final class Wording {
  private static final int LONGEST_TEXT = 40;

  private Wording() {}

  static String value(Object value) {
    if (value instanceof Long integer) {
      return Literals.integer(integer);
    } else if (value instanceof Double real) {
      return Literals.real(real);
    } else if (value instanceof Boolean) {
      return value.toString();
    } else if (value instanceof Char character) {
      return Literals.character(character.codePoint());
    } else if (value instanceof Text text) {
      return text(text.toString());
    } else if (value instanceof Option option) {
      Object inner = option.value();
      return "option "
          + option.tag()
          + " => "
          + (inner instanceof Option ? "..." : value(inner))
          + " end";
    } else if (value instanceof ObliqArray array) {
      return "an array of " + Values.count(array.size(), "element");
    }
    return value instanceof Ok ? "ok" : Values.kind(value);
  }

  static String text(String text) {
    boolean cut = text.codePointCount(0, text.length()) > LONGEST_TEXT;
    return Literals.text(
        cut ? text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "..." : text);
  }

  public static String time(long nanos) {
    BigDecimal seconds = BigDecimal.valueOf(nanos, 9).round(new MathContext(3));
    boolean brief = seconds.compareTo(BigDecimal.ONE) < 0;
    return (brief ? seconds.movePointRight(3) : seconds).stripTrailingZeros().toPlainString()
        + (brief ? " ms" : " s");
  }

  /** What a term calls the variable, field, element or entry that it reads or writes. */
  static String place(@Nullable Term term, Located place, Object key) {
    if (place instanceof Cell) {
      String name = term instanceof Term.Assign assign ? assign.target().name() : path(term);
      return name.isEmpty() ? "a variable" : name;
    }
    String owner = subject(term);
    if (place instanceof GrowableList && key instanceof String aspect) {
      return "the " + aspect + " of " + (owner.isEmpty() ? place.kind() : owner);
    }
    return place instanceof ObliqObject
        ? (owner.isEmpty() ? "" : owner + ".") + key
        : (owner.isEmpty() ? "(" + place.kind() + ")" : owner) + "[" + value(key) + "]";
  }

  /** Whether a built-in takes the mutex for its own work, as on a reader or a checkpoint. */
  static boolean isInternal(@Nullable Term term, Mutex mutex) {
    return mutex.object() == null
        && term instanceof Term.Apply apply
        && path(apply.callee()).matches("(rd|wr|lex|pickle|stable|process)_.*");
  }

  public static String mutex(@Nullable Term term, Mutex mutex) {
    if (isInternal(term, mutex)) {
      return "its turn in " + path(((Term.Apply) requireNonNull(term)).callee());
    }
    LocalObject object = mutex.object();
    String name = term instanceof Term.Watch ? "" : subject(term);
    if (object == null) {
      return name.isEmpty() ? "a mutex" : "the mutex " + name;
    }
    return "the object "
        + (name.isEmpty() ? "{" + String.join(", ", object.shape().names()) + "}" : name);
  }

  public static String condition(@Nullable Term term) {
    String name =
        term instanceof Term.Apply apply && apply.arguments().size() == 2
            ? path(apply.arguments().get(1))
            : subject(term);
    return name.isEmpty() ? "a condition" : "the condition " + name;
  }

  /** The name of what a term operates on, or empty. */
  static String subject(@Nullable Term term) {
    if (term instanceof Term.Select select) {
      return path(select.object());
    } else if (term instanceof Term.Invoke invoke) {
      return path(invoke.object());
    } else if (term instanceof Term.Update update) {
      return path(update.object());
    } else if (term instanceof Term.Index index) {
      return path(index.array());
    } else if (term instanceof Term.IndexUpdate update) {
      return path(update.array());
    } else if (term instanceof Term.Foreach each) {
      return path(each.array());
    } else if (term instanceof Term.Lock lock) {
      return path(lock.mutex());
    } else if (term instanceof Term.Watch watch) {
      return path(watch.condition());
    }
    return term instanceof Term.Apply apply && !apply.arguments().isEmpty()
        ? path(apply.arguments().get(0))
        : "";
  }

  private static String path(@Nullable Term term) {
    if (term instanceof Term.Name name) {
      return name.name();
    } else if (term instanceof Term.Sequence sequence && sequence.terms().size() == 1) {
      return path(sequence.terms().get(0));
    } else if (term instanceof Term.Index index && !path(index.array()).isEmpty()) {
      return path(index.array())
          + "["
          + (index.index() instanceof Term.IntLiteral at
              ? String.valueOf(at.value())
              : path(index.index()))
          + "]";
    }
    return term instanceof Term.Select select && !path(select.object()).isEmpty()
        ? path(select.object()) + "." + select.field()
        : "";
  }
}
