package org.obliq.runtime.interpreter;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.compiler.HotLoop;
import org.obliq.runtime.operation.Constructs;
import org.obliq.runtime.operation.Profile;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Ok;

/** Loops, and {@code exit}. */
final class LoopNodes {
  private LoopNodes() {}

  /** An {@code exit} in the midst of an expression, where {@link Node#EXIT} cannot be yielded. */
  static final class Leave extends RuntimeException {
    private static final long serialVersionUID = 1;

    Leave() {
      super(null, null, false, false);
    }
  }

  /** Wraps the body of a loop that has such an exit, so that other loops need no handler. */
  static final class CatchLeave extends Node {
    private final Node body;

    CatchLeave(Node body) {
      this.body = body;
    }

    @Override
    Object run(Frame frame) {
      try {
        return body.run(frame);
      } catch (Leave leave) {
        return EXIT;
      }
    }
  }

  /** A loop that can hand its remaining turns over to compiled code. */
  abstract static class Repeating extends Node.Fallible {
    final HotLoop hot;
    final Node body;

    Repeating(Term term, HotLoop hot, Node body) {
      super(term);
      this.hot = hot;
      this.body = body;
    }

    /** The loop's result, or null when it has to go on here. */
    final @Nullable Object handOver(Frame frame, Object... state) {
      return hot.finish(frame.thread, frame.closure, state);
    }
  }

  static final class Loop extends Repeating {
    Loop(Term term, HotLoop hot, Node body) {
      super(term, hot, body);
    }

    @Override
    Object run(Frame frame) {
      try {
        while (true) {
          if (hot.turn() && handOver(frame, (Object) frame.slots) != null) {
            return Ok.OK;
          } else if (body.run(frame) == EXIT) {
            return Ok.OK;
          }
          frame.thread.poll();
        }
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }

  static final class For extends Repeating {
    private final int slot;
    private final Node from;
    private final Node to;

    For(Term term, HotLoop hot, int slot, Node from, Node to, Node body) {
      super(term, hot, body);
      this.slot = slot;
      this.from = from;
      this.to = to;
    }

    @Override
    Object run(Frame frame) {
      try {
        long first = Constructs.bound(from.run(frame));
        long last = Constructs.bound(to.run(frame));
        for (long i = first; i <= last; i++) {
          if (hot.turn() && handOver(frame, frame.slots, i, last) != null) {
            break;
          }
          frame.slots[slot] = i;
          // The last turn leaves here, since its index may be the greatest integer.
          if (body.run(frame) == EXIT || i == last) {
            break;
          }
          frame.thread.poll();
        }
        return Ok.OK;
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }

  static final class Foreach extends Repeating {
    private final boolean map;
    private final int slot;
    private final Profile profile;
    private final Node array;

    Foreach(Term.Foreach term, HotLoop hot, int slot, Profile profile, Node array, Node body) {
      super(term, hot, body);
      this.map = term.map();
      this.slot = slot;
      this.profile = profile;
      this.array = array;
    }

    @Override
    Object run(Frame frame) {
      try {
        ObliqThread thread = frame.thread;
        LocalArray elements = Constructs.traversed(thread, array.run(frame));
        Object[] results = new Object[map ? elements.size() : 0];
        long done = 0;
        for (; done < elements.size(); done++) {
          Object whole = hot.turn() ? handOver(frame, frame.slots, elements, done, results) : null;
          if (whole != null) {
            return whole;
          }
          frame.slots[slot] = profile.element(thread, elements, done);
          Object result = body.run(frame);
          if (result == EXIT) {
            break;
          } else if (map) {
            results[(int) done] = result;
          }
          thread.poll();
        }
        return map ? Constructs.mapped(results, done) : Ok.OK;
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }
}
