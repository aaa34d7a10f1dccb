package org.obliq.runtime.interpreter;

import java.util.function.Function;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.value.Failure;

/** A term made executable. Nodes are shared by all threads of a site. */
abstract class Node {
  /** What a term yields, in place of a value, to leave the loop around it. */
  static final Object EXIT = new Object();

  abstract Object run(Frame frame);

  /** Runs nodes from left to right into a new array, from an index on. */
  static Object[] runAll(Frame frame, Node[] nodes, int from, int size) {
    Object[] values = new Object[size];
    for (int i = 0; i < nodes.length; i++) {
      values[from + i] = nodes[i].run(frame);
    }
    return values;
  }

  /**
   * A node that can fail by itself. It marks a failure with its position, unless an operand did.
   */
  abstract static class Fallible extends Node {
    final Position position;

    Fallible(Term term) {
      this.position = term.position();
    }
  }

  /** A construct that is rare or slow anyway, given as a function of the frame. */
  static final class General extends Fallible {
    private final Function<Frame, Object> action;

    General(Term term, Function<Frame, Object> action) {
      super(term);
      this.action = action;
    }

    @Override
    Object run(Frame frame) {
      try {
        return action.apply(frame);
      } catch (Failure | OutOfMemoryError thrown) {
        throw Failure.from(thrown).at(position);
      }
    }
  }
}
