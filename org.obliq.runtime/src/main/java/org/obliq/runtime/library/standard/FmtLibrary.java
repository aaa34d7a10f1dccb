package org.obliq.runtime.library.standard;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.ValuePrinter;

final class FmtLibrary {
  private static final int MOST_DIGITS = 1100;

  private FmtLibrary() {}

  static Library declare() {
    Library fmt = new Library("fmt", "Values as texts, for people and for lex.");
    fmt.procedure(
        "padLft",
        "(t: Text, length: Int): Text",
        "Puts spaces before t, up to a length.",
        a -> padding(a).concat(a.text(0)));
    fmt.procedure(
        "padRht",
        "(t: Text, length: Int): Text",
        "Puts spaces after t, up to a length.",
        a -> a.text(0).concat(padding(a)));
    fmt.procedure(
        "bool", "(b: Bool): Text", "Either \"true\" or \"false\".", a -> String.valueOf(a.bool(0)));
    fmt.procedure(
        "int",
        "(n: Int): Text",
        "The digits of n, after '-' if it is negative.",
        a -> Long.toString(a.integer(0)));
    fmt.procedure(
        "real",
        "(r: Real): Text",
        "The fewest digits that lex_real reads back as r.",
        a -> Literals.decimal(a.real(0)));
    fmt.procedure(
        "fixed",
        "(r: Real, digits: Int): Text",
        "r with so many digits after the point. What fmt_real shows is rounded, a tie away from zero.",
        a -> fixed(a.real(0), a.natural(1)));
    fmt.procedure(
        "value",
        "All(T) (x: T): Text",
        "Any value as the top level prints it in full.",
        FmtLibrary::value);
    return fmt;
  }

  static String value(Arguments a) {
    return new ValuePrinter(a.thread(), false).printInFull(a.get(0));
  }

  private static Text padding(Arguments a) {
    int length = a.text(0).length();
    return Text.of(" ".repeat(Text.checkLength(Math.max(a.integer(1), length)) - length));
  }

  private static String fixed(double real, long digits) {
    if (digits > MOST_DIGITS) {
      throw Failure.error("'fmt_fixed' gives at most " + MOST_DIGITS + " digits after the point");
    }
    String shortest = Literals.decimal(real);
    return Double.isFinite(real)
        ? new BigDecimal(shortest).setScale((int) digits, RoundingMode.HALF_UP).toPlainString()
        : shortest;
  }
}
