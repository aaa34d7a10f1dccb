package org.obliq.runtime.library.standard;

import java.util.function.LongBinaryOperator;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.Arithmetic;

final class WordLibrary {
  private WordLibrary() {}

  static Library declare() {
    Library word =
        new Library("word", "Integers as 64 bits in two's complement. Nothing overflows.");
    word.procedure("bitnot", "(a: Int): Int", "Every bit inverted.", a -> ~a.integer(0));
    binary(word, "bitand", "b", "The bits that are set in both.", (a, b) -> a & b);
    binary(word, "bitor", "b", "The bits that are set in either.", (a, b) -> a | b);
    binary(word, "bitxor", "b", "The bits that are set in just one.", (a, b) -> a ^ b);
    binary(
        word,
        "bitshift",
        "n",
        "Shifts left by n, or right if n is negative. Zeros come in.",
        Arithmetic::shift);
    binary(
        word,
        "bitrotate",
        "n",
        "Rotates left by n, or right if n is negative.",
        (a, n) -> Long.rotateLeft(a, (int) n));
    return word;
  }

  private static void binary(
      Library word, String name, String second, String doc, LongBinaryOperator operation) {
    word.procedure(
        name,
        "(a: Int, " + second + ": Int): Int",
        doc,
        a -> operation.applyAsLong(a.integer(0), a.integer(1)));
  }
}
