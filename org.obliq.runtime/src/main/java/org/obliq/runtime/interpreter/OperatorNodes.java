package org.obliq.runtime.interpreter;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.CallProfile;
import org.obliq.runtime.operation.Hints;
import org.obliq.runtime.operation.Operator;
import org.obliq.runtime.value.Arithmetic;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Procedure;
import org.obliq.runtime.value.Values;

/** The built-in binary operators, which skip the argument array of a call. */
final class OperatorNodes {
  private OperatorNodes() {}

  static final class Binary extends Node.Fallible {
    private final Operator operator;
    private final Node left;
    private final Node right;
    private final @Nullable Term chain;

    Binary(Term term, Operator operator, Node left, Node right, @Nullable Term chain) {
      super(term);
      this.operator = operator;
      this.left = left;
      this.right = right;
      this.chain = chain;
    }

    @Override
    Object run(Frame frame) {
      Object a = left.run(frame);
      Object b = right.run(frame);
      try {
        return operator.apply(a, b);
      } catch (Failure failure) {
        throw Hints.at(failure, position, chain);
      }
    }
  }

  static final class Negate extends Node.Fallible {
    private final Node operand;
    private final @Nullable Term chain;

    Negate(Term term, Node operand, @Nullable Term chain) {
      super(term);
      this.operand = operand;
      this.chain = chain;
    }

    @Override
    Object run(Frame frame) {
      try {
        return Arithmetic.negate(operand.run(frame));
      } catch (Failure failure) {
        throw Hints.at(failure, position, chain);
      }
    }
  }

  /** Any other application. */
  static final class Apply extends Node.Fallible {
    private final CallProfile profile;
    private final Node callee;
    private final Node[] arguments;
    private final @Nullable Term chain;

    Apply(Term term, CallProfile profile, Node callee, Node[] arguments, @Nullable Term chain) {
      super(term);
      this.profile = profile;
      this.callee = callee;
      this.arguments = arguments;
      this.chain = chain;
    }

    @Override
    Object run(Frame frame) {
      try {
        Object target = callee.run(frame);
        if (target instanceof Procedure procedure
            && procedure.routine instanceof InterpretedRoutine routine
            && routine.arity == arguments.length) {
          // The arguments go straight into what becomes the callee's frame.
          Object[] slots = runAll(frame, arguments, 0, routine.frameSize);
          profile.calls(routine);
          return profile.saw(routine.run(frame.thread, procedure, slots));
        }
        return profile.saw(
            Values.apply(frame.thread, target, runAll(frame, arguments, 0, arguments.length)));
      } catch (Failure failure) {
        throw Hints.at(failure, position, chain);
      }
    }
  }
}
