package org.obliq.debug.agent;

import org.jspecify.annotations.Nullable;
import org.obliq.debug.source.Statements;
import org.obliq.runtime.code.Code;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.interpreter.Frame;
import org.obliq.runtime.interpreter.Interpreter;

/**
 * A frame on a thread's stack, and the statement that it is at. That of an interpreted frame lasts
 * as long as the call; that of a compiled one is a copy, made when somebody looks.
 */
final class Activation extends Trail {
  final Frame frame;

  /**
   * The nearest interpreted frame below it. For the very next frame, see {@link Segment#callerOf}.
   */
  final @Nullable Activation below;

  /** Above 0, and greater than its caller's, within its segment. */
  final int depth;

  final boolean compiled;

  /** The self of the current method, if the frame is interpreted. */
  final @Nullable Object self;

  DebugHook.@Nullable Statement statement;

  /** While stopped after a step out of a call: what that gave. */
  @Nullable Object returned;

  /** While stopped at a failure: the very term that failed. */
  @Nullable Position failedAt;

  /** The phrases of the files that it loads. */
  private @Nullable PhraseRun phrases;

  Activation(Frame frame, @Nullable Activation below, int depth, boolean compiled) {
    this.frame = frame;
    this.below = below;
    this.depth = depth;
    this.compiled = compiled;
    this.self = frame.thread.self;
  }

  Code code() {
    return frame.closure.routine.code();
  }

  boolean isPhrase() {
    return code().name().equals(Interpreter.TOP_LEVEL);
  }

  PhraseRun phrases() {
    if (phrases == null) {
      phrases = new PhraseRun();
    }
    return phrases;
  }

  String name() {
    Code code = code();
    return !code.name().isEmpty() ? code.name() : code.function().method() ? "meth" : "proc";
  }

  Position position() {
    Position failed = failedAt;
    DebugHook.Statement current = statement;
    if (failed != null) {
      return failed;
    } else if (current == null) {
      return code().function().position();
    }
    return current.notes instanceof StatementNotes notes
        ? notes.start
        : Statements.start(current.term);
  }
}
