package org.obliq.runtime.compiler;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.POP;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.CallProfile;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.operation.Operator;
import org.obliq.runtime.value.Closure;
import org.obliq.runtime.value.Procedure;
import org.obliq.runtime.value.Routine;
import org.obliq.runtime.value.Values;

/** Emits applications. */
final class CallCode {
  private final Translation t;
  private final Assembler code;

  CallCode(Translation t) {
    this.t = t;
    this.code = t.code;
  }

  Kind apply(Term.Apply term, Kind wanted) {
    Operator operator = Operator.of(term, t.resolution);
    if (operator != null) {
      return operator.yieldsBoolean()
          ? t.branches.truthOf(term)
          : t.operators.arithmetic(term, operator);
    }
    Intrinsics.Intrinsic intrinsic = Intrinsics.of(term, t.resolution);
    return intrinsic != null ? intrinsic(term, intrinsic) : call(term, wanted);
  }

  private Kind call(Term.Apply term, Kind wanted) {
    Locals.Scope scope = t.locals.mark();
    CallProfile profile = t.routine.profiles.call(term);
    Operand callee = t.operand(term.callee(), true, false);
    List<Routine> targets =
        callee.procedure != null ? List.of(callee.procedure) : profile.targets();
    List<Operand> arguments =
        targets.isEmpty() ? t.boxedOperands(term.arguments()) : t.operands(term.arguments());
    FastPaths access =
        new FastPaths(t, scope, profile, wanted, term.position(), t.resolution.chain(term))
            .calling();
    boolean certain = false;
    for (Routine target : targets) {
      TieredRoutine routine = direct(target, arguments.size());
      if (routine != null) {
        Label other = new Label();
        certain = callee.procedure != null;
        if (!certain) {
          check(callee, Procedure.class, routine, other);
        }
        access.call(routine, callee, arguments);
        code.label(other);
      }
    }
    if (!certain && t.fastPaths && profile.isCrowded()) {
      callAny(access, callee, arguments);
    }
    if (!certain) {
      access
          .slowlyCalling()
          .boxed(callee)
          .integer(arguments.size())
          .spread(arguments)
          .call(GuardPoint.class, "apply");
    }
    return access.finish();
  }

  /** Calls whatever procedure comes, if it is compiled. */
  private void callAny(FastPaths access, Operand callee, List<Operand> arguments) {
    Label other = new Label();
    code.boxed(callee).integer(arguments.size()).call(Support.class, "entryOf");
    code.op(DUP)
        .jump(Opcodes.IFNULL, other)
        .thread()
        .load(callee, Closure.class)
        .depth()
        .currentSelf();
    code.spread(arguments).call(Compiled.class, "call");
    access.giveUnchecked();
    code.label(other).op(POP);
  }

  /** Jumps unless a value is a closure of this class and routine. */
  void check(Operand value, Class<? extends Closure> type, TieredRoutine routine, Label other) {
    code.boxed(value)
        .is(type)
        .jump(IFEQ, other)
        .load(value, type)
        .getField(Closure.class, "routine");
    code.constant(routine, TieredRoutine.class).jump(IF_ACMPNE, other);
  }

  /** The routine, if compiled code can call it with so many unboxed arguments. */
  @Nullable TieredRoutine direct(Routine routine, int count) {
    return t.fastPaths
            && routine.arity == count
            && count <= Signature.MOST_PARAMETERS
            && routine instanceof TieredRoutine tiered
        ? tiered
        : null;
  }

  private Kind intrinsic(Term.Apply term, Intrinsics.Intrinsic intrinsic) {
    List<Operand> arguments = t.operands(term.arguments());
    t.at(term);
    Label general = new Label();
    Label done = new Label();
    if (intrinsic.mayTake(arguments)) {
      boolean certain = true;
      for (int i = 0; i < arguments.size(); i++) {
        if (arguments.get(i).kind == Kind.ANY && intrinsic.parameters().get(i) != Object.class) {
          code.load(arguments.get(i)).is(intrinsic.parameters().get(i)).jump(IFEQ, general);
          certain = false;
        }
      }
      for (int i = 0; i < arguments.size(); i++) {
        Class<?> type = intrinsic.parameters().get(i);
        if (Intrinsics.kindOf(type) == Kind.ANY) {
          code.load(arguments.get(i), type);
        } else {
          code.load(arguments.get(i)).convert(arguments.get(i).kind, Intrinsics.kindOf(type));
        }
      }
      code.callStatic(intrinsic.owner(), intrinsic.method(), intrinsic.descriptor());
      if (intrinsic.result() == Kind.ANY) {
        code.op(DUP).jump(IFNONNULL, done).op(POP);
      } else if (certain) {
        return intrinsic.result();
      } else {
        code.jump(GOTO, done);
      }
    }
    code.label(general)
        .context()
        .constant(requireNonNull(t.kinds.constant(term.callee())), Object.class);
    code.array(0, arguments).call(Values.class, "apply");
    code.convert(Kind.ANY, intrinsic.result()).label(done);
    return intrinsic.result();
  }
}
