package org.obliq.runtime.library.standard;

import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.Values;

final class BoolLibrary {
  private BoolLibrary() {}

  static Library declare() {
    Library bool = new Library("bool", "Truth values and identity.");
    bool.procedure(
        "is",
        "All(T) All(U) (x: T, y: U): Bool",
        "Whether two basic values are equal, or two others are one and the same.",
        a -> Values.identical(a.get(0), a.get(1)));
    bool.procedure(
        "isnot",
        "All(T) All(U) (x: T, y: U): Bool",
        "The opposite of is.",
        a -> !Values.identical(a.get(0), a.get(1)));
    bool.procedure("not", "(b: Bool): Bool", "The other truth value.", a -> !a.bool(0));
    bool.procedure(
        "and",
        "(b1: Bool, b2: Bool): Bool",
        "Whether both hold. Unlike andif, it evaluates both.",
        a -> Boolean.logicalAnd(a.bool(0), a.bool(1)));
    bool.procedure(
        "or",
        "(b1: Bool, b2: Bool): Bool",
        "Whether either holds. Unlike orif, it evaluates both.",
        a -> Boolean.logicalOr(a.bool(0), a.bool(1)));
    return bool;
  }
}
