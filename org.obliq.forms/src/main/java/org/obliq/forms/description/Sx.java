package org.obliq.forms.description;

import java.util.List;
import java.util.stream.Stream;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.value.Failure;

/** An S-expression. Its value is a {@link Symbol}, a String, a Long, a Double or a list of Sx. */
public record Sx(Object value, DescriptionPlace place) {
  /** How deep lists, components and macro calls may nest. */
  public static final int MAX_DEPTH = 250;

  /** A bare word. */
  public record Symbol(String name) {}

  public static Sx symbol(String name, DescriptionPlace place) {
    return new Sx(new Symbol(name), place);
  }

  /** The list of a word and its arguments. */
  public static Sx call(String head, DescriptionPlace place, List<Sx> arguments) {
    return new Sx(
        Stream.concat(Stream.of(symbol(head, place)), arguments.stream()).toList(), place);
  }

  public boolean isList() {
    return value instanceof List;
  }

  /** The symbol that this is, or empty. */
  public String word() {
    return value instanceof Symbol symbol ? symbol.name() : "";
  }

  /** The symbol that begins this list, or empty. */
  public String head() {
    return isList() && !items().isEmpty() ? items().get(0).word() : "";
  }

  /** What follows the head. */
  public List<Sx> arguments() {
    return items().subList(1, items().size());
  }

  /** The one item that follows the head. */
  public Sx argument() {
    if (items().size() != 2) {
      throw failure(head() + " takes one value, but has " + arguments().size());
    }
    return items().get(1);
  }

  @SuppressWarnings("unchecked") // Only lists of Sx are ever put in.
  public List<Sx> items() {
    return as(List.class, "a list");
  }

  public String text() {
    return as(String.class, "a text in quotes");
  }

  public long integer() {
    return as(Long.class, "an integer");
  }

  public double number() {
    return as(Number.class, "a number").doubleValue();
  }

  public String name() {
    return value instanceof Long ? value.toString() : as(Symbol.class, "a name").name();
  }

  public boolean truth() {
    return switch (word()) {
      case "TRUE", "#True" -> true;
      case "FALSE", "#False" -> false;
      default -> throw expected("TRUE or FALSE");
    };
  }

  private <T> T as(Class<T> type, String what) {
    if (!type.isInstance(value)) {
      throw expected(what);
    }
    return type.cast(value);
  }

  public Failure expected(String what) {
    return failure("expected " + what + ", but found " + brief());
  }

  public Failure failure(String cause) {
    return place.failure(cause);
  }

  /** For messages. */
  public String brief() {
    if (isList()) {
      return items().isEmpty() ? "()" : "(" + head() + " ...)";
    } else if (value instanceof String text) {
      return Literals.text(text.length() > 40 ? text.substring(0, 40) + "..." : text);
    }
    return value instanceof Symbol ? word() : value.toString();
  }
}
