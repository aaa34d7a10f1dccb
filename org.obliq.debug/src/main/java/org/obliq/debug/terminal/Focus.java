package org.obliq.debug.terminal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SourceFile;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.StackFrame;

/** The current run, and the thread and frame that commands are about. */
final class Focus {
  volatile SessionProgress run;
  int thread;
  int frame;

  /** Where a {@code list} without an argument goes on. */
  @Nullable Place listed;

  Focus(SessionProgress run) {
    this.run = run;
  }

  DebugSession session() {
    return run.session;
  }

  void say(String line) {
    run.say(line);
  }

  void select(int newThread, int newFrame) {
    thread = newThread;
    frame = newFrame;
    listed = null;
  }

  int thread() {
    if (thread == 0) {
      throw new DebugException(
          "no thread has stopped; 'run' starts the program, and 'thread N' chooses a thread");
    }
    return thread;
  }

  /** Null when no thread is chosen, or it has no frames. */
  @Nullable StackFrame frameIfAny() {
    List<StackFrame> frames = thread == 0 ? List.of() : session().stack(thread, frame, 1).frames();
    return frames.isEmpty() ? null : frames.get(0);
  }

  StackFrame frame() {
    thread();
    StackFrame found = frameIfAny();
    if (found == null) {
      throw new DebugException("thread " + thread + " runs no code now");
    }
    return found;
  }

  static String describe(StackFrame frame) {
    return frame.label() + (frame.place() == null ? "" : " (" + frame.place() + ")");
  }

  /** Prints the lines of a source that lie in a range, and gives how many there were. */
  int show(SourceFile source, int first, int count) {
    List<String> lines =
        session().sources().text(source).lines().skip(first - 1).limit(count).toList();
    for (int i = 0; i < lines.size(); i++) {
      say((first + i) + "\t" + lines.get(i));
    }
    return lines.size();
  }

  void showLine(StackFrame at) {
    Place place = at.place();
    try {
      if (place != null) {
        show(place.source(), place.line(), 1);
      }
    } catch (DebugException noText) {
      say(place + "\t(" + noText.getMessage() + ")");
    }
  }

  static int number(String text, int otherwise) {
    if (text.isEmpty()) {
      return otherwise;
    } else if (!text.matches("[0-9]{1,9}")) {
      throw new DebugException("'" + text + "' is no number");
    }
    return Integer.parseInt(text);
  }
}
