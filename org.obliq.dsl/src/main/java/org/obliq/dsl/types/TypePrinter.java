package org.obliq.dsl.types;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.obliq.dsl.syntax.Scanner;

/** Writes types as type comments, with {@code ?} for what is unknown. */
public final class TypePrinter {
  private static final int USUAL_LENGTH = 160;

  private final StringBuilder out = new StringBuilder();
  private final int length;

  private TypePrinter(int length) {
    this.length = length;
  }

  public static String print(Type type) {
    return print(type, USUAL_LENGTH);
  }

  /** Once the text has this length, the parts that remain become {@code ...}. */
  public static String print(Type type, int length) {
    return new TypePrinter(length).type(type).out.toString();
  }

  /** As in "1 argument" and "2 arguments". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** As in {@code n: Int}, or just the one of the two that is known. */
  public static String print(Type.Parameter parameter) {
    if (parameter.name().isEmpty()) {
      return print(parameter.type());
    }
    return parameter.name()
        + (parameter.shown() == Type.UNKNOWN ? "" : ": " + print(parameter.shown()));
  }

  /** As in {@code ! a b} after a space, or nothing if no list was given. */
  public static String print(Type.Raises raises) {
    return raises.listed() ? (" ! " + String.join(" ", raises.labels())).stripTrailing() : "";
  }

  private TypePrinter type(Type type) {
    if (out.length() > length) {
      out.append("...");
    } else if (type instanceof Type.Special) {
      out.append(type == Type.TOP ? "Top" : "?");
    } else if (type instanceof Type.Likely t) {
      type(t.guess());
    } else if (type instanceof Type.Raisable) {
      out.append("Exception");
    } else if (type instanceof Type.TypeVariable t) {
      out.append(t.name());
    } else if (type instanceof Type.Basic t) {
      applied(t.name(), t.arguments());
    } else if (type instanceof Type.Named t) {
      applied(t.definition().name(), t.arguments());
    } else if (type instanceof Type.Array t) {
      out.append(t.size() < 0 ? "[" : "[" + t.size() + "*");
      type(t.element()).out.append(']');
    } else if (type instanceof Type.Procedure t) {
      list("(", t.parameters(), parameter -> type(parameter.shown()), t.isMethod() ? ")=>" : ")->");
      type(t.result()).out.append(print(t.raises()));
    } else if (type instanceof Type.Overloads t) {
      for (int i = 0; i < t.choices().size(); i++) {
        out.append(i == 0 ? "" : " or ");
        type(t.choices().get(i));
      }
    } else if (type instanceof Type.Quantified t) {
      quantified(t);
    } else {
      boolean object = type instanceof Type.ObjectType;
      list(
          object ? "{" : "Option ",
          Types.members(type).entrySet(),
          this::member,
          object ? "}" : " end");
    }
    return this;
  }

  private void quantified(Type.Quantified type) {
    String binder = type.binder().name();
    out.append(binder.charAt(0)).append(binder.substring(1).toLowerCase(Locale.ROOT));
    out.append('(').append(type.variable().name());
    if (!type.variable().isSelf() && type.variable().bound() != Type.TOP) {
      out.append(" <: ");
      type(type.variable().bound());
    }
    out.append(") ");
    type(type.body());
  }

  private void member(Map.Entry<String, Type.Member> member) {
    boolean glues = Scanner.isSpecial(member.getKey().isEmpty() ? 0 : member.getKey().charAt(0));
    out.append(member.getKey()).append(glues ? " : " : ": ");
    type(member.getValue().type());
  }

  private void applied(String name, List<Type> arguments) {
    out.append(name);
    if (!arguments.isEmpty()) {
      list("(", arguments, this::type, ")");
    }
  }

  private <T> void list(String open, Collection<T> items, Consumer<T> printer, String close) {
    out.append(open);
    String separator = "";
    for (T item : items) {
      out.append(separator);
      if (out.length() > length) {
        out.append("...");
        break;
      }
      printer.accept(item);
      separator = ", ";
    }
    out.append(close);
  }
}
