package org.obliq.runtime.compiler;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.operation.Kind;

/** A value that has been computed: a JVM local or a constant. */
final class Operand {
  final Kind kind;
  final int slot;
  final @Nullable Object constant;

  private Operand(Kind kind, int slot, @Nullable Object constant) {
    this.kind = kind;
    this.slot = slot;
    this.constant = constant;
  }

  static Operand local(Kind kind, int slot) {
    return new Operand(kind, slot, null);
  }

  static Operand of(Object constant) {
    return new Operand(Kind.of(constant), -1, constant);
  }
}
