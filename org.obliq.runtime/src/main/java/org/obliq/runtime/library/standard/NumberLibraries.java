package org.obliq.runtime.library.standard;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.Arithmetic;

/** The libraries int, real and math. */
final class NumberLibraries {
  private NumberLibraries() {}

  private record Binary(
      String name, boolean compares, String doc, BinaryOperator<Object> operation) {
    String signature(String operand) {
      return "(n1: " + operand + ", n2: " + operand + "): " + (compares ? "Bool" : operand);
    }
  }

  private static List<Binary> binaries() {
    return List.of(
        new Binary("+", false, "The sum.", Arithmetic::add),
        new Binary("-", false, "The difference.", Arithmetic::subtract),
        new Binary("*", false, "The product.", Arithmetic::multiply),
        new Binary(
            "/",
            false,
            "The quotient; for integers, rounded toward minus infinity.",
            Arithmetic::divide),
        new Binary("<", true, "Whether n1 is below n2.", Arithmetic::less),
        new Binary(">", true, "Whether n1 is above n2.", Arithmetic::greater),
        new Binary("<=", true, "Whether n1 is at most n2.", Arithmetic::atMost),
        new Binary(">=", true, "Whether n1 is at least n2.", Arithmetic::atLeast));
  }

  static Library integers() {
    Library library = new Library("int", "Integers of 64 bits. Overflow is an error.");
    library.procedure(
        "minus", "(n: Int): Int", "The negation.", a -> Arithmetic.negate(a.integer(0)));
    for (Binary binary : binaries()) {
      library.procedure(
          binary.name,
          binary.signature("Int"),
          binary.doc,
          a -> binary.operation.apply(a.integer(0), a.integer(1)));
    }
    library.procedure(
        "%",
        "(n1: Int, n2: Int): Int",
        "The remainder, which has the sign of n2.",
        a -> Arithmetic.modulo(a.get(0), a.get(1)));
    library.procedure(
        "abs", "(n: Int): Int", "n without its sign.", a -> Arithmetic.abs(a.integer(0)));
    library.procedure(
        "min", "(n1: Int, n2: Int): Int", "The lesser.", a -> Math.min(a.integer(0), a.integer(1)));
    library.procedure(
        "max",
        "(n1: Int, n2: Int): Int",
        "The greater.",
        a -> Math.max(a.integer(0), a.integer(1)));
    return library;
  }

  static Library reals() {
    Library library =
        new Library(
            "real",
            "Reals of 64 bits. The operators also take two integers, but never one of each.");
    library
        .procedure("minus", "(n: Real): Real", "The negation.", a -> Arithmetic.negate(a.get(0)))
        .or("(n: Int): Int");
    for (Binary binary : binaries()) {
      library
          .procedure(
              binary.name,
              binary.signature("Real"),
              binary.doc,
              a -> binary.operation.apply(a.get(0), a.get(1)))
          .or(binary.signature("Int"));
    }
    library
        .procedure("float", "(n: Int): Real", "The number as a real.", a -> number(a).doubleValue())
        .or("(n: Real): Real");
    rounding(
        library, "round", "The nearest integer; a tie goes away from zero.", Arithmetic::nearest);
    rounding(library, "floor", "The nearest integer that is not above n.", Math::floor);
    rounding(library, "ceiling", "The nearest integer that is not below n.", Math::ceil);
    library.procedure("abs", "(n: Real): Real", "n without its sign.", a -> Math.abs(a.real(0)));
    library.procedure(
        "min",
        "(n1: Real, n2: Real): Real",
        "The lesser, or NaN if either is.",
        a -> Math.min(a.real(0), a.real(1)));
    library.procedure(
        "max",
        "(n1: Real, n2: Real): Real",
        "The greater, or NaN if either is.",
        a -> Math.max(a.real(0), a.real(1)));
    library.constant("infinity", "Real", "Above every other real.", a -> Double.POSITIVE_INFINITY);
    library.constant(
        "nan", "Real", "Not a number. No comparison holds for it, not even is.", a -> Double.NaN);
    library.procedure(
        "isNaN", "(n: Real): Bool", "Whether n is NaN.", a -> Double.isNaN(a.real(0)));
    library.procedure(
        "isFinite",
        "(n: Real): Bool",
        "Whether n is neither infinite nor NaN.",
        a -> Double.isFinite(a.real(0)));
    return library;
  }

  private static Number number(Arguments a) {
    return a.get(0, Number.class, "an integer or a real");
  }

  private static void rounding(
      Library library, String name, String doc, DoubleUnaryOperator toWhole) {
    library
        .procedure(
            name,
            "(n: Real): Int",
            doc,
            a ->
                number(a) instanceof Double real
                    ? Arithmetic.toInteger(toWhole.applyAsDouble(real))
                    : a.get(0))
        .or("(n: Int): Int");
  }

  static Library math() {
    Library math = new Library("math", "Functions of reals. Angles are in radians.");
    math.constant("pi", "Real", "Half a turn.", a -> Math.PI);
    math.constant("e", "Real", "The base of the natural logarithm.", a -> Math.E);
    math.constant("degree", "Real", "One degree, in radians.", a -> Math.PI / 180);
    unary(math, "exp", "The exponential function.", Math::exp, StrictMath::exp);
    unary(math, "log", "The natural logarithm.", Math::log, StrictMath::log);
    unary(math, "sqrt", "The square root.", Math::sqrt, StrictMath::sqrt);
    binary(math, "hypot", "The length of the vector (n, m).", Math::hypot, StrictMath::hypot);
    binary(math, "pow", "n raised to the power m.", Math::pow, StrictMath::pow);
    unary(math, "cos", "The cosine.", Math::cos, StrictMath::cos);
    unary(math, "sin", "The sine.", Math::sin, StrictMath::sin);
    unary(math, "tan", "The tangent.", Math::tan, StrictMath::tan);
    unary(math, "acos", "The angle with this cosine.", Math::acos, StrictMath::acos);
    unary(math, "asin", "The angle with this sine.", Math::asin, StrictMath::asin);
    unary(math, "atan", "The angle with this tangent.", Math::atan, StrictMath::atan);
    binary(math, "atan2", "The angle of the vector (m, n).", Math::atan2, StrictMath::atan2);
    return math;
  }

  /** A simulation takes the strict function, whose last bit is the same on every machine. */
  private static void unary(
      Library math, String name, String doc, DoubleUnaryOperator fast, DoubleUnaryOperator strict) {
    math.procedure(
        name,
        "(n: Real): Real",
        doc,
        a -> (a.thread().steps == null ? fast : strict).applyAsDouble(a.real(0)));
  }

  private static void binary(
      Library math,
      String name,
      String doc,
      DoubleBinaryOperator fast,
      DoubleBinaryOperator strict) {
    math.procedure(
        name,
        "(n: Real, m: Real): Real",
        doc,
        a -> (a.thread().steps == null ? fast : strict).applyAsDouble(a.real(0), a.real(1)));
  }
}
