package org.obliq.runtime.compiler;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;

import java.util.List;
import java.util.Locale;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.operation.Operator;
import org.obliq.runtime.value.Arithmetic;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/** Emits arithmetic and comparisons. */
final class OperatorCode {
  private static final String TWO_OBJECTS = "(Ljava/lang/Object;Ljava/lang/Object;)";

  private final Translation t;
  private final Assembler code;

  OperatorCode(Translation t) {
    this.t = t;
    this.code = t.code;
  }

  Kind arithmetic(Term.Apply term, Operator operator) {
    List<Operand> operands = t.operands(term.arguments());
    Kind kind = prepare(term, operator, operands);
    if (kind == Kind.INTEGER) {
      onIntegers(operator, operands.get(0), operands.get(1));
    } else if (kind == Kind.ANY) {
      code.callStatic(Arithmetic.class, methodOf(operator), TWO_OBJECTS + "Ljava/lang/Object;");
    } else if (operator == Operator.DIVIDE) {
      code.callStatic(Arithmetic.class, "divide", "(DD)D");
    } else {
      code.op(operator == Operator.ADD ? DADD : operator == Operator.SUBTRACT ? DSUB : DMUL);
    }
    return kind;
  }

  /**
   * With the operands on the stack. An overflow becomes a failure in {@link
   * CompiledVersion#locate}.
   */
  private void onIntegers(Operator operator, Operand left, Operand right) {
    if (operator != Operator.DIVIDE && operator != Operator.MODULO) {
      code.callStatic(Math.class, methodOf(operator) + "Exact", "(JJ)J");
    } else if (left.kind != Kind.INTEGER
        || !(right.constant instanceof Long divisor && divisor > 0)) {
      code.callStatic(Arithmetic.class, methodOf(operator), "(JJ)J");
    } else if (Long.bitCount(divisor) == 1) {
      code.op(Opcodes.POP2);
      if (operator == Operator.MODULO) {
        code.number(divisor - 1).op(Opcodes.LAND);
      } else {
        code.integer(Long.numberOfTrailingZeros(divisor)).op(Opcodes.LSHR);
      }
    } else if (operator == Operator.MODULO) {
      // The JVM rounds toward zero, so the sign of its remainder says whether to correct that.
      code.op(Opcodes.LREM).op(DUP2).integer(Long.SIZE - 1).op(Opcodes.LSHR);
      code.load(right).op(Opcodes.LAND).op(LADD);
    } else {
      code.op(Opcodes.LDIV).load(left).load(right).op(Opcodes.LREM);
      code.integer(Long.SIZE - 1).op(Opcodes.LSHR).op(LADD);
    }
  }

  /** Pushes both operands, as numbers if the kind of one is known, and gives their kind. */
  private Kind prepare(Term term, Operator operator, List<Operand> operands) {
    Operand left = operands.get(0);
    Operand right = operands.get(1);
    Kind kind = KindInference.common(left.kind, right.kind).orAny();
    if (kind == Kind.REAL && operator == Operator.MODULO) {
      kind = Kind.ANY;
    }
    boolean safe =
        left.kind == right.kind
            && kind != Kind.ANY
            && (operator.yieldsBoolean() || (kind == Kind.REAL && operator != Operator.DIVIDE));
    if (!safe) {
      t.at(term);
    }
    push(left, kind, operator, true);
    push(right, kind, operator, false);
    return kind;
  }

  private void push(Operand operand, Kind kind, Operator operator, boolean isLeft) {
    if (kind == Kind.ANY) {
      code.boxed(operand);
    } else if (operand.kind == kind) {
      code.load(operand);
    } else {
      code.load(operand).constant(operator, Operator.class).integer(isLeft ? 1 : 0);
      code.call(Support.class, "operand" + Results.suffix(kind));
    }
  }

  private static String methodOf(Operator operator) {
    return switch (operator) {
      case AT_MOST -> "atMost";
      case AT_LEAST -> "atLeast";
      default -> operator.name().toLowerCase(Locale.ROOT);
    };
  }

  Kind negate(Term.Negate term) {
    Operand operand = t.operand(term.operand(), false, true);
    t.at(term);
    if (operand.kind == Kind.INTEGER) {
      code.op(LCONST_0).load(operand).callStatic(Arithmetic.class, "subtract", "(JJ)J");
    } else if (operand.kind == Kind.REAL) {
      code.load(operand).op(DNEG);
    } else {
      code.boxed(operand).call(Arithmetic.class, "negate");
      return Kind.ANY;
    }
    return operand.kind;
  }

  /** Jumps when a comparison has this truth value. */
  void compare(Term.Apply term, Operator operator, boolean when, Label target) {
    List<Operand> operands = t.operands(term.arguments());
    if (operator == Operator.IS || operator == Operator.IS_NOT) {
      identical(operands.get(0), operands.get(1), when == (operator == Operator.IS), target);
      return;
    }
    Kind kind = prepare(term, operator, operands);
    if (kind == Kind.ANY) {
      code.callStatic(Arithmetic.class, methodOf(operator), TWO_OBJECTS + "Z");
      code.jump(when ? IFNE : IFEQ, target);
      return;
    }
    // Of the two comparisons of reals, the one that makes a NaN fail the test.
    boolean below = operator == Operator.LESS || operator == Operator.AT_MOST;
    code.op(kind == Kind.INTEGER ? LCMP : below ? DCMPG : DCMPL);
    code.jump(
        switch (operator) {
          case LESS -> when ? IFLT : IFGE;
          case GREATER -> when ? IFGT : IFLE;
          case AT_MOST -> when ? IFLE : IFGT;
          default -> when ? IFGE : IFLT;
        },
        target);
  }

  private static boolean isUnique(Operand operand) {
    return operand.constant == Ok.OK || (operand.constant instanceof Text text && text.isUnique());
  }

  private void identical(Operand left, Operand right, boolean when, Label target) {
    if (left.kind == right.kind && left.kind.isNumber()) {
      code.load(left).load(right).op(left.kind == Kind.INTEGER ? LCMP : DCMPL);
      code.jump(when ? IFEQ : IFNE, target);
    } else if (left.kind == Kind.BOOLEAN && right.kind == Kind.BOOLEAN) {
      code.load(left).load(right).jump(when ? IF_ICMPEQ : IF_ICMPNE, target);
    } else if (isUnique(left) || isUnique(right)) {
      code.boxed(left).boxed(right).jump(when ? IF_ACMPEQ : IF_ACMPNE, target);
    } else {
      boolean swap =
          left.kind == Kind.INTEGER
              || left.constant instanceof Char
              || left.constant instanceof Text;
      Operand known = swap ? left : right;
      code.boxed(swap ? right : left);
      if (known.kind == Kind.INTEGER) {
        code.load(known).call(Support.class, "isInteger");
      } else if (known.constant instanceof Char character) {
        code.integer(character.codePoint()).call(Support.class, "isCharacter");
      } else if (known.constant instanceof Text) {
        code.load(known, Text.class).op(Opcodes.SWAP).call(Text.class, "equals");
      } else {
        code.boxed(known).call(Values.class, "identical");
      }
      code.jump(when ? IFNE : IFEQ, target);
    }
  }
}
