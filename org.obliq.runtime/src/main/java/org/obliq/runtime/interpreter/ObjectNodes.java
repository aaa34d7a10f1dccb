package org.obliq.runtime.interpreter;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Constructs;
import org.obliq.runtime.operation.FieldProfile;
import org.obliq.runtime.operation.LiteralProfile;
import org.obliq.runtime.thread.Condition;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Ok;

/** Object literals, and the operations on fields. */
final class ObjectNodes {
  private ObjectNodes() {}

  static final class Literal extends Node {
    private final LiteralProfile profile;
    private final Node[] fields;

    Literal(LiteralProfile profile, Node[] fields) {
      this.profile = profile;
      this.fields = fields;
    }

    @Override
    Object run(Frame frame) {
      return profile.make(runAll(frame, fields, 0, fields.length));
    }
  }

  abstract static class FieldAccess extends Node.Fallible {
    final FieldProfile field;
    final Node object;

    FieldAccess(Term term, FieldProfile field, Node object) {
      super(term);
      this.field = field;
      this.object = object;
    }
  }

  static final class Select extends FieldAccess {
    Select(Term term, FieldProfile field, Node object) {
      super(term, field, object);
    }

    @Override
    Object run(Frame frame) {
      Object target = object.run(frame);
      try {
        return frame.thread.settle(field.select(frame.thread, target));
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }

  static final class Invoke extends FieldAccess {
    private final Node[] arguments;

    Invoke(Term term, FieldProfile field, Node object, Node[] arguments) {
      super(term, field, object);
      this.arguments = arguments;
    }

    @Override
    Object run(Frame frame) {
      Object target = object.run(frame);
      Object[] values = runAll(frame, arguments, 1, arguments.length + 1);
      try {
        return frame.thread.settle(field.invoke(frame.thread, target, values));
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }

  static final class Update extends FieldAccess {
    private final Node value;

    Update(Term term, FieldProfile field, Node object, Node value) {
      super(term, field, object);
      this.value = value;
    }

    @Override
    Object run(Frame frame) {
      Object target = object.run(frame);
      Object content = value.run(frame);
      try {
        return field.update(frame.thread, target, content);
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }

  /** {@code watch}, on the implicit mutex of its method's self. */
  static final class Watch extends Node.Fallible {
    private final @Nullable Node self;
    private final Node condition;
    private final ControlNodes.Test guard;

    /** Outside any method, {@code self} is null, and the thread's current method counts. */
    Watch(Term term, @Nullable Node self, Node condition, ControlNodes.Test guard) {
      super(term);
      this.self = self;
      this.condition = condition;
      this.guard = guard;
    }

    @Override
    Object run(Frame frame) {
      try {
        Condition signalled = Constructs.watched(condition.run(frame));
        Mutex mutex =
            Constructs.watchMutex(frame.thread, self == null ? frame.thread.self : self.run(frame));
        while (!guard.holds(frame)) {
          signalled.await(frame.thread, mutex, false);
        }
        return Ok.OK;
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }
}
