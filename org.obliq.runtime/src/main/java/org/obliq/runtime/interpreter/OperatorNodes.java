package org.obliq.runtime.interpreter;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.library.Entry;
import org.obliq.runtime.value.Arithmetic;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Procedure;
import org.obliq.runtime.value.Values;

/** The built-in binary operators, which skip the argument array of a call. */
final class OperatorNodes {
  private OperatorNodes() {}

  enum Operator {
    ADD("real_+"),
    SUBTRACT("real_-"),
    MULTIPLY("real_*"),
    DIVIDE("real_/"),
    MODULO("int_%"),
    LESS("real_<"),
    GREATER("real_>"),
    AT_MOST("real_<="),
    AT_LEAST("real_>="),
    IS("bool_is"),
    IS_NOT("bool_isnot");

    private final String builtin;

    Operator(String builtin) {
      this.builtin = builtin;
    }

    static @Nullable Operator of(Entry entry) {
      for (Operator operator : values()) {
        if (operator.builtin.equals(entry.qualifiedName())) {
          return operator;
        }
      }
      return null;
    }
  }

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
        return switch (operator) {
          case ADD -> Arithmetic.add(a, b);
          case SUBTRACT -> Arithmetic.subtract(a, b);
          case MULTIPLY -> Arithmetic.multiply(a, b);
          case DIVIDE -> Arithmetic.divide(a, b);
          case MODULO -> Arithmetic.modulo(a, b);
          case LESS -> Arithmetic.less(a, b);
          case GREATER -> Arithmetic.greater(a, b);
          case AT_MOST -> Arithmetic.atMost(a, b);
          case AT_LEAST -> Arithmetic.atLeast(a, b);
          case IS -> Values.identical(a, b);
          case IS_NOT -> !Values.identical(a, b);
        };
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
    private final Node callee;
    private final Node[] arguments;
    private final @Nullable Term chain;

    Apply(Term term, Node callee, Node[] arguments, @Nullable Term chain) {
      super(term);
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
          return routine.run(
              frame.thread, procedure, runAll(frame, arguments, 0, routine.frameSize));
        }
        return Values.apply(frame.thread, target, runAll(frame, arguments, 0, arguments.length));
      } catch (Failure failure) {
        throw Hints.at(failure, position, chain);
      }
    }
  }
}
