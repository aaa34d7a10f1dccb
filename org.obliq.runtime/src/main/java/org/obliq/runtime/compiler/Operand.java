package org.obliq.runtime.compiler;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.value.Procedure;

/** A value that has been computed: a JVM local or a constant. */
final class Operand {
  final Kind kind;
  final int slot;
  final @Nullable Object constant;

  /** The routine, if the value is known to be a procedure of it. */
  @Nullable TieredRoutine procedure;

  /** Whether it is an integer that has the bits of one slot, bound for another of the same kind. */
  boolean isSlotBits;

  private Operand(Kind kind, int slot, @Nullable Object constant) {
    this.kind = kind;
    this.slot = slot;
    this.constant = constant;
  }

  static Operand local(Kind kind, int slot) {
    return new Operand(kind, slot, null);
  }

  static Operand of(Object constant) {
    Operand operand = new Operand(Kind.of(constant), -1, constant);
    if (constant instanceof Procedure closure && closure.routine instanceof TieredRoutine routine) {
      routine.learnConstants(closure);
      operand.procedure = routine;
    }
    return operand;
  }
}
