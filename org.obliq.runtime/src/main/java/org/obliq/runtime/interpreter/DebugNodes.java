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
      hook.entered(frame);
      Object result = null;
      try {
        result = body.run(frame);
        return result;
      } finally {
        hook.left(frame, result);
      }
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
