package org.obliq.dsl.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.syntax.Token;

/** Takes types apart. */
public final class Types {
  /** Enough for any honest chain of names; {@code type T = T} runs out and becomes unknown. */
  private static final int MOST_UNFOLDINGS = 64;

  private Types() {}

  public static Type likely(Type type) {
    if (type instanceof Type.Likely) {
      return type;
    }
    return type instanceof Type.Special || isOk(type) ? Type.UNKNOWN : new Type.Likely(type);
  }

  public static Type likelyIf(boolean unsure, Type type) {
    return unsure ? likely(type) : type;
  }

  /** The type, or the guess at it. */
  public static Type guess(Type type) {
    return type instanceof Type.Likely likely ? likely.guess() : type;
  }

  public static boolean isOk(Type type) {
    return type instanceof Type.Basic basic && basic.name().equals("Ok");
  }

  /** Whether no use of such a value deserves a diagnostic; {@code ok} stands in for anything. */
  public static boolean fitsAnything(Type type) {
    return type == Type.UNKNOWN || type == Type.NEVER || type instanceof Type.Likely || isOk(type);
  }

  /**
   * What a value of this type can be used as: names are unfolded, variables give way to their
   * bounds, and {@code Self} stands for the type itself. {@code All} and {@code Some} before a
   * procedure stay, since a call instantiates them.
   */
  public static Type shape(Type type) {
    Type current = type;
    boolean unsure = false;
    for (int i = 0; i < MOST_UNFOLDINGS; i++) {
      if (current instanceof Type.Likely t) {
        unsure = true;
        current = t.guess();
      } else if (current instanceof Type.Named t) {
        current = t.definition().unfold(t);
      } else if (current instanceof Type.TypeVariable t && t.bound() != Type.TOP) {
        current = t.bound();
      } else if (current instanceof Type.Quantified t && t.binder() == Type.Binder.SELF) {
        current = instantiate(t, guess(type));
      } else if (current instanceof Type.Quantified t && procedureOf(t) == null) {
        current = t.binder() == Type.Binder.ALL ? instantiate(t, Type.UNKNOWN) : t.body();
      } else {
        return likelyIf(unsure, current);
      }
    }
    return Type.UNKNOWN;
  }

  /** The procedure under any quantifiers, or null if this is none. */
  public static Type.@Nullable Procedure procedureOf(Type type) {
    Type current = type;
    while (current instanceof Type.Quantified quantified) {
      current = quantified.body();
    }
    return current instanceof Type.Procedure procedure ? procedure : null;
  }

  /** A method as its object's type shows it: without its self. Other types stay as they are. */
  public static Type asField(Type type) {
    if (type instanceof Type.Likely t) {
      return likely(asField(t.guess()));
    }
    Type.Procedure procedure = procedureOf(type instanceof Type.Named ? shape(type) : type);
    if (procedure == null || !procedure.isMethod() || procedure.parameters().isEmpty()) {
      return type;
    }
    Type shape = shape(type);
    if (shape instanceof Type.Quantified t) {
      boolean namesSelf = procedure.parameters().get(0).type() == t.variable();
      return namesSelf
          ? asField(instantiate(t, Type.UNKNOWN))
          : new Type.Quantified(t.binder(), t.variable(), asField(t.body()));
    }
    List<Type.Parameter> parameters = procedure.parameters();
    return procedure.with(parameters.subList(1, parameters.size()), procedure.result());
  }

  static Type instantiate(Type.Quantified type, Type argument) {
    return new Substitution().put(type.variable(), argument).apply(type.body());
  }

  /** The types directly inside this one. */
  public static List<Type> parts(Type type) {
    if (type instanceof Type.Basic t) {
      return t.arguments();
    } else if (type instanceof Type.Named t) {
      return t.arguments();
    } else if (type instanceof Type.Likely t) {
      return List.of(t.guess());
    } else if (type instanceof Type.Array t) {
      return List.of(t.element());
    } else if (type instanceof Type.Quantified t) {
      return List.of(t.body());
    } else if (type instanceof Type.Procedure t) {
      List<Type> parts = new ArrayList<>();
      t.parameters().forEach(parameter -> parts.add(parameter.type()));
      parts.add(t.result());
      return parts;
    }
    return members(type).values().stream().map(Type.Member::type).toList();
  }

  /** An object's fields or an option's tags; nothing for other shapes. */
  public static Map<String, Type.Member> members(Type shape) {
    if (shape instanceof Type.ObjectType t) {
      return t.fields();
    }
    return shape instanceof Type.OptionType t ? t.tags() : Map.of();
  }

  static boolean identical(List<? extends Type> a, List<? extends Type> b) {
    for (int i = 0; i < a.size() && a.size() == b.size(); i++) {
      if (a.get(i) != b.get(i)) {
        return false;
      }
    }
    return a.size() == b.size();
  }

  /** The type of a token that is a literal; otherwise unknown. */
  public static Type ofLiteral(Token token) {
    return switch (token.kind()) {
      case INT -> Type.INT;
      case REAL -> Type.REAL;
      case CHAR -> Type.CHAR;
      case TEXT -> Type.TEXT;
      default ->
          switch (token.text()) {
            case "ok" -> Type.OK;
            case "true", "false" -> Type.BOOL;
            default -> Type.UNKNOWN;
          };
    };
  }
}
