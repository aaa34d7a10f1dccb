package org.obliq.runtime.interpreter;

import static java.util.Objects.requireNonNull;

import java.util.function.BiConsumer;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.StepObserver;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Located;

/** The nodes that tell a simulation where a thread is. Only a simulated site builds them. */
final class SimulationNodes {
  private SimulationNodes() {}

  /** An operand, after which the thread is back in the term that takes it. */
  static final class Operand extends Node {
    private final Term user;
    private final Node node;

    Operand(Term user, Node node) {
      this.user = user;
      this.node = node;
    }

    @Override
    Object run(Frame frame) {
      Object value = node.run(frame);
      frame.thread.term = user;
      return value;
    }
  }

  /** An identifier, which may stand for a variable that others can reach. */
  static final class Identifier extends Node {
    private final Term term;
    private final Node node;

    Identifier(Term term, Node node) {
      this.term = term;
      this.node = node;
    }

    @Override
    Object run(Frame frame) {
      frame.thread.term = term;
      return node.run(frame);
    }
  }

  /** Gives a new value its identity at once, so that a debugger finds it again in the next run. */
  static final class Identified extends Node {
    private final Node node;

    Identified(Node node) {
      this.node = node;
    }

    @Override
    Object run(Frame frame) {
      Object value = node.run(frame);
      if (value instanceof Located located) {
        Identity unused = located.identity();
      }
      return value;
    }
  }

  /** Tells the simulation something after a node that has not left its loop. */
  static final class Told extends Node {
    private final Node node;
    private final BiConsumer<StepObserver, ObliqThread> news;

    Told(Node node, BiConsumer<StepObserver, ObliqThread> news) {
      this.node = node;
      this.news = news;
    }

    @Override
    Object run(Frame frame) {
      Object result = node.run(frame);
      if (result != EXIT) {
        news.accept(requireNonNull(frame.thread.steps), frame.thread);
      }
      return result;
    }
  }
}
