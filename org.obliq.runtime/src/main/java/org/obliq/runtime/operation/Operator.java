package org.obliq.runtime.operation;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.resolve.Reference;
import org.obliq.runtime.resolve.Resolution;
import org.obliq.runtime.value.Arithmetic;
import org.obliq.runtime.value.Values;

/** The built-in binary operators, which both tiers apply without a call. */
public enum Operator {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  MODULO,
  LESS,
  GREATER,
  AT_MOST,
  AT_LEAST,
  IS,
  IS_NOT;

  /** The operator that a term applies to two operands, or null when it is any other call. */
  public static @Nullable Operator of(Term.Apply term, Resolution resolution) {
    if (term.arguments().size() != 2
        || !(term.callee() instanceof Term.Name name)
        || !(resolution.reference(name) instanceof Reference.Predefined predefined)) {
      return null;
    }
    return switch (predefined.entry().qualifiedName()) {
      case "real_+" -> ADD;
      case "real_-" -> SUBTRACT;
      case "real_*" -> MULTIPLY;
      case "real_/" -> DIVIDE;
      case "int_%" -> MODULO;
      case "real_<" -> LESS;
      case "real_>" -> GREATER;
      case "real_<=" -> AT_MOST;
      case "real_>=" -> AT_LEAST;
      case "bool_is" -> IS;
      case "bool_isnot" -> IS_NOT;
      default -> null;
    };
  }

  public boolean yieldsBoolean() {
    return compareTo(LESS) >= 0;
  }

  public Object apply(Object a, Object b) {
    return switch (this) {
      case ADD -> Arithmetic.add(a, b);
      case SUBTRACT -> Arithmetic.subtract(a, b);
      case MULTIPLY -> Arithmetic.multiply(a, b);
      case DIVIDE -> Arithmetic.divide(a, b);
      case MODULO -> Arithmetic.modulo(a, b);
      case LESS -> Arithmetic.less(a, b);
      case GREATER -> Arithmetic.greater(a, b);
      case AT_MOST -> Arithmetic.atMost(a, b);
      case AT_LEAST -> Arithmetic.atLeast(a, b);
      case IS -> Values.identical(a, b);
      case IS_NOT -> !Values.identical(a, b);
    };
  }
}
