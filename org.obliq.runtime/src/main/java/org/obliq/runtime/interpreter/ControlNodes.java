package org.obliq.runtime.interpreter;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Constructs;
import org.obliq.runtime.operation.Hints;
import org.obliq.runtime.operation.Profile;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Option;
import org.obliq.runtime.value.Values;

/** Sequences, conditionals and handlers. Each passes {@link Node#EXIT} on. */
final class ControlNodes {
  private ControlNodes() {}

  static final class Sequence extends Node {
    private final Node[] terms;

    Sequence(Node[] terms) {
      this.terms = terms;
    }

    @Override
    Object run(Frame frame) {
      Object result = Ok.OK;
      for (Node term : terms) {
        result = term.run(frame);
        if (result == EXIT) {
          break;
        }
      }
      return result;
    }
  }

  /** A term whose value must be a boolean. */
  static final class Test {
    private final Node node;
    private final String role;
    private final Position position;
    private final @Nullable Term chain;

    Test(Node node, String role, Position position, @Nullable Term chain) {
      this.node = node;
      this.role = role;
      this.position = position;
      this.chain = chain;
    }

    boolean holds(Frame frame) {
      Object value = node.run(frame);
      if (value instanceof Boolean truth) {
        return truth;
      }
      throw Hints.at(Values.mismatch(role, "a boolean", value), position, chain);
    }
  }

  /** Also {@code andif} and {@code orif}. */
  static final class If extends Node {
    private final Test test;
    private final Node then;
    private final Node otherwise;

    If(Test test, Node then, Node otherwise) {
      this.test = test;
      this.then = then;
      this.otherwise = otherwise;
    }

    @Override
    Object run(Frame frame) {
      return test.holds(frame) ? then.run(frame) : otherwise.run(frame);
    }
  }

  /** The slot is -1 for an arm that binds nothing. */
  record Arm(int slot, Profile profile, Node body) {}

  static final class Case extends Node.Fallible {
    private final Node subject;
    private final Map<String, Arm> arms;
    private final @Nullable Node otherwise;

    Case(Term term, Node subject, Map<String, Arm> arms, @Nullable Node otherwise) {
      super(term);
      this.subject = subject;
      this.arms = arms;
      this.otherwise = otherwise;
    }

    @Override
    Object run(Frame frame) {
      Object value = subject.run(frame);
      Option option;
      try {
        option = Constructs.subject(value);
      } catch (Failure failure) {
        throw failure.at(position);
      }
      Arm arm = arms.get(option.tag());
      if (arm != null) {
        if (arm.slot >= 0) {
          frame.slots[arm.slot] = arm.profile.saw(option.value());
        }
        return arm.body.run(frame);
      } else if (otherwise != null) {
        return otherwise.run(frame);
      }
      throw Constructs.noBranch(option).at(position);
    }
  }

  record Handler(Position position, Node guard, Node body) {
    boolean takes(Frame frame, Failure raised) {
      try {
        return Constructs.guards(guard.run(frame), raised);
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }

  static final class Try extends Node.Fallible {
    private final Node body;
    private final List<Handler> handlers;
    private final @Nullable Node otherwise;

    Try(Term term, Node body, List<Handler> handlers, @Nullable Node otherwise) {
      super(term);
      this.body = body;
      this.handlers = handlers;
      this.otherwise = otherwise;
    }

    @Override
    Object run(Frame frame) {
      Failure outer = frame.thread.trapped;
      Failure failure;
      try {
        return body.run(frame);
      } catch (Failure | StackOverflowError | OutOfMemoryError thrown) {
        failure = Failure.from(thrown).at(position);
      }
      frame.thread.trapped = failure;
      try {
        return handle(frame, failure);
      } finally {
        frame.thread.trapped = outer;
      }
    }

    private Object handle(Frame frame, Failure failure) {
      if (failure.kind() == Failure.Kind.EXCEPTION) {
        for (Handler handler : handlers) {
          if (handler.takes(frame, failure)) {
            return trap(frame, failure, handler.body);
          }
        }
      }
      if (otherwise == null || failure.kind() == Failure.Kind.ABORT) {
        throw failure;
      }
      return trap(frame, failure, otherwise);
    }

    private static Object trap(Frame frame, Failure failure, Node handler) {
      if (frame.thread.steps != null) {
        frame.thread.steps.trapped(frame.thread, failure);
      }
      return handler.run(frame);
    }
  }

  static final class TryFinally extends Node {
    private final Node body;
    private final Node cleanup;

    TryFinally(Node body, Node cleanup) {
      this.body = body;
      this.cleanup = cleanup;
    }

    @Override
    Object run(Frame frame) {
      Object result;
      try {
        result = body.run(frame);
      } catch (Failure | LoopNodes.Leave | StackOverflowError | OutOfMemoryError thrown) {
        boolean aborted = thrown instanceof Failure failure && failure.kind() == Failure.Kind.ABORT;
        if (aborted) {
          cleanUpAfterAbort(frame);
        } else if (cleanup.run(frame) == EXIT) {
          return EXIT;
        }
        throw thrown;
      }
      Object last = cleanup.run(frame);
      return result == EXIT ? EXIT : last;
    }

    private void cleanUpAfterAbort(Frame frame) {
      try {
        cleanup.run(frame);
      } catch (Failure | LoopNodes.Leave ignored) {
        // Were this to replace the abort, a program could trap that.
      }
    }
  }
}
