package org.obliq.debug.agent;

import org.jspecify.annotations.Nullable;
import org.obliq.debug.source.Statements;
import org.obliq.runtime.code.Code;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.interpreter.Frame;

/** A frame on a thread's stack, and the statement that it is at. */
final class Activation extends Trail {
  final Frame frame;
  final @Nullable Activation caller;

  /** From 1, within its segment. */
  final int depth;

  /** The self of the current method. */
  final @Nullable Object self;

  DebugHook.@Nullable Statement statement;

  /** While stopped after a step out of a call: what that gave. */
  @Nullable Object returned;

  /** While stopped at a failure: the very term that failed. */
  @Nullable Position failedAt;

  Activation(Frame frame, @Nullable Activation caller) {
    this.frame = frame;
    this.caller = caller;
    this.depth = caller == null ? 1 : caller.depth + 1;
    this.self = frame.thread.self;
  }

  Code code() {
    return frame.closure.routine.code();
  }

  String name() {
    Code code = code();
    return !code.name().isEmpty() ? code.name() : code.function().method() ? "meth" : "proc";
  }

  Position position() {
    Position failed = failedAt;
    DebugHook.Statement current = statement;
    return failed != null
        ? failed
        : current == null ? code().function().position() : Statements.start(current.term);
  }
}
