package org.obliq.runtime.interpreter;

import java.util.Arrays;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Values;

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

  static final class Loop extends Node.Fallible {
    private final Node body;

    Loop(Term term, Node body) {
      super(term);
      this.body = body;
    }

    @Override
    Object run(Frame frame) {
      try {
        while (body.run(frame) != EXIT) {
          frame.thread.poll();
        }
        return Ok.OK;
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }

  static final class For extends Node.Fallible {
    private final int slot;
    private final Node from;
    private final Node to;
    private final Node body;

    For(Term term, int slot, Node from, Node to, Node body) {
      super(term);
      this.slot = slot;
      this.from = from;
      this.to = to;
      this.body = body;
    }

    @Override
    Object run(Frame frame) {
      try {
        long first = Values.integer(from.run(frame), "a bound of 'for'");
        long last = Values.integer(to.run(frame), "a bound of 'for'");
        for (long i = first; i <= last; i++) {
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

  static final class Foreach extends Node.Fallible {
    private final boolean map;
    private final int slot;
    private final Node array;
    private final Node body;

    Foreach(Term.Foreach term, int slot, Node array, Node body) {
      super(term);
      this.map = term.map();
      this.slot = slot;
      this.array = array;
      this.body = body;
    }

    @Override
    Object run(Frame frame) {
      try {
        ObliqThread thread = frame.thread;
        ObliqArray source = Values.array(array.run(frame), "what 'foreach' goes through");
        LocalArray elements =
            source instanceof LocalArray local ? local : new LocalArray(source.elements(thread));
        Object[] results = new Object[map ? elements.size() : 0];
        int done = 0;
        for (; done < elements.size(); done++) {
          frame.slots[slot] = elements.get(thread, done);
          Object result = body.run(frame);
          if (result == EXIT) {
            break;
          } else if (map) {
            results[done] = result;
          }
          thread.poll();
        }
        return map
            ? new LocalArray(done == results.length ? results : Arrays.copyOf(results, done))
            : Ok.OK;
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }
}
