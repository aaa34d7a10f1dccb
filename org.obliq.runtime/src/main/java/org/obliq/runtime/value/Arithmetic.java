package org.obliq.runtime.value;

import org.obliq.runtime.code.Literals;

/** The operators on numbers. They take two integers or two reals, and never overflow silently. */
public final class Arithmetic {
  private Arithmetic() {}

  public static Object add(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return add(x.longValue(), y.longValue());
    }
    checkReals("+", a, b);
    return (Double) a + (Double) b;
  }

  public static long add(long a, long b) {
    try {
      return Math.addExact(a, b);
    } catch (ArithmeticException e) {
      throw overflow();
    }
  }

  public static Object subtract(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return subtract(x.longValue(), y.longValue());
    }
    checkReals("-", a, b);
    return (Double) a - (Double) b;
  }

  public static long subtract(long a, long b) {
    try {
      return Math.subtractExact(a, b);
    } catch (ArithmeticException e) {
      throw overflow();
    }
  }

  public static Object multiply(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return multiply(x.longValue(), y.longValue());
    }
    checkReals("*", a, b);
    return (Double) a * (Double) b;
  }

  public static long multiply(long a, long b) {
    try {
      return Math.multiplyExact(a, b);
    } catch (ArithmeticException e) {
      throw overflow();
    }
  }

  public static Object divide(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return divide(x.longValue(), y.longValue());
    }
    checkReals("/", a, b);
    return divide(((Double) a).doubleValue(), ((Double) b).doubleValue());
  }

  public static long divide(long a, long b) {
    if (b == 0) {
      throw divisionByZero();
    } else if (b == -1 && a == Long.MIN_VALUE) {
      throw overflow();
    }
    return Math.floorDiv(a, b);
  }

  public static double divide(double a, double b) {
    if (b == 0) {
      throw divisionByZero();
    }
    return a / b;
  }

  public static Object modulo(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return modulo(x.longValue(), y.longValue());
    }
    throw operands("%", "two integers", a, b);
  }

  public static long modulo(long a, long b) {
    if (b == 0) {
      throw divisionByZero();
    }
    return Math.floorMod(a, b);
  }

  public static Object negate(Object a) {
    if (a instanceof Long x) {
      return subtract(0L, x.longValue());
    } else if (a instanceof Double x) {
      return -x;
    }
    throw Values.mismatch("the operand of '-'", "an integer or a real", a);
  }

  public static boolean less(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return x < y;
    }
    checkReals("<", a, b);
    return (Double) a < (Double) b;
  }

  public static boolean greater(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return x > y;
    }
    checkReals(">", a, b);
    return (Double) a > (Double) b;
  }

  public static boolean atMost(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return x <= y;
    }
    checkReals("<=", a, b);
    return (Double) a <= (Double) b;
  }

  public static boolean atLeast(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return x >= y;
    }
    checkReals(">=", a, b);
    return (Double) a >= (Double) b;
  }

  /** The nearest whole number, with ties away from zero. */
  public static double nearest(double value) {
    double down = Math.floor(Math.abs(value));
    return Math.copySign(Math.abs(value) - down >= 0.5 ? down + 1 : down, value);
  }

  /** A whole real as an integer. */
  public static long toInteger(double whole) {
    if (whole >= -0x1p63 && whole < 0x1p63) {
      return (long) whole;
    }
    throw Failure.error(Literals.real(whole) + " does not fit in an integer");
  }

  private static void checkReals(String operator, Object a, Object b) {
    if (!(a instanceof Double && b instanceof Double)) {
      throw notNumbers(operator, a, b);
    }
  }

  private static Failure notNumbers(String operator, Object a, Object b) {
    Failure failure = operands(operator, "two integers or two reals", a, b);
    if (a instanceof Number && b instanceof Number) {
      return failure.withHint("convert with float(n) or round(r)");
    } else if (a instanceof Text && b instanceof Text) {
      return failure.withHint("texts are joined with '&' and ordered with text_precedes");
    }
    return failure;
  }

  /** The error for a binary operator that got the wrong kinds of value. */
  public static Failure operands(String operator, String expected, Object a, Object b) {
    return Failure.mismatch(
        "'"
            + operator
            + "' needs "
            + expected
            + ", not "
            + Values.kind(a)
            + " and "
            + Values.kind(b));
  }

  public static Failure overflow() {
    return Failure.error("integer overflow");
  }

  private static Failure divisionByZero() {
    return Failure.error("division by zero");
  }

  /** Left, or right for a negative count, with zeros coming in. */
  public static long shift(long word, long count) {
    if (count >= Long.SIZE || count <= -Long.SIZE) {
      return 0;
    }
    return count >= 0 ? word << count : word >>> -count;
  }

  /** The size of an integer, which overflows for the least one. */
  public static long abs(long integer) {
    return integer < 0 ? subtract(0L, integer) : integer;
  }
}
