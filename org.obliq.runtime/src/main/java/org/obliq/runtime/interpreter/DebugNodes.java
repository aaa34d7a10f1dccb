package org.obliq.runtime.interpreter;

import org.obliq.runtime.value.Failure;

/** The nodes that call the debugger. Only a site that has one builds them. */
final class DebugNodes {
  private DebugNodes() {}

  static final class Activation extends Node {
    private final DebugHook hook;
    private final Node body;

    Activation(DebugHook hook, Node body) {
      this.hook = hook;
      this.body = body;
    }

    @Override
    Object run(Frame frame) {
      frame.thread.dropShadow();
      hook.entered(frame);
      try {
        return body.run(frame);
      } finally {
        hook.left(frame);
      }
    }
  }

  /** A term that may run a routine, here or at another site. */
  static final class Call extends Node {
    private final DebugHook hook;
    private final Node node;

    Call(DebugHook hook, Node node) {
      this.hook = hook;
      this.node = node;
    }

    @Override
    Object run(Frame frame) {
      Object result = node.run(frame);
      hook.called(frame, result);
      return result;
    }
  }

  static final class Step extends Node {
    private final DebugHook hook;
    private final DebugHook.Statement statement;
    private final Node node;

    Step(DebugHook hook, DebugHook.Statement statement, Node node) {
      this.hook = hook;
      this.statement = statement;
      this.node = node;
    }

    @Override
    Object run(Frame frame) {
      DebugHook.Statement outer = hook.before(frame, statement);
      try {
        return node.run(frame);
      } catch (Failure failure) {
        hook.failed(frame, failure);
        throw failure;
      } finally {
        hook.after(frame, outer);
      }
    }
  }
}
