package org.obliq.runtime.interpreter;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.thread.Condition;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Alias;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Method;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Shape;
import org.obliq.runtime.value.Values;

/** Object literals, and the operations on fields with their inline caches. */
final class ObjectNodes {
  private ObjectNodes() {}

  static final class Literal extends Node {
    private final Shape shape;
    private final Node[] fields;

    Literal(Shape shape, Node[] fields) {
      this.shape = shape;
      this.fields = fields;
    }

    @Override
    Object run(Frame frame) {
      return new LocalObject(shape, runAll(frame, fields, 0, fields.length));
    }
  }

  /**
   * Where one shape has the field, and the entries seen before it. Immutable, so threads may race.
   */
  private record Cached(Shape shape, int index, int length, @Nullable Cached next) {}

  /** An operation on a named field. Whatever its cache cannot do is left to the object itself. */
  abstract static class FieldAccess extends Node.Fallible {
    private static final int MOST_CACHED = 4;

    final String field;
    final Node object;
    private final String role;
    private @Nullable Cached cached;

    FieldAccess(Term term, Node object, String field) {
      super(term);
      this.object = object;
      this.field = field;
      this.role = "what stands before '." + field + "'";
    }

    /** The field's index, if the operation needs no mutex and the object has not moved; else -1. */
    @SuppressWarnings("ReferenceEquality") // Shapes are interned.
    final int directIndex(ObliqThread thread, LocalObject target, Shape shape) {
      if (shape.isSerialized() && thread.self != target) {
        return -1;
      }
      Cached first = cached;
      for (Cached entry = first; entry != null; entry = entry.next) {
        if (entry.shape == shape) {
          return entry.index;
        }
      }
      int index = shape.relocation() == null ? shape.indexOf(field) : -1;
      int length = first == null ? 0 : first.length;
      if (index >= 0 && length < MOST_CACHED) {
        cached = new Cached(shape, index, length + 1, first);
      }
      return index;
    }

    final ObliqObject asObject(Object target) {
      return Values.object(target, role);
    }
  }

  static final class Select extends FieldAccess {
    Select(Term.Select term, Node object) {
      super(term, object, term.field());
    }

    @Override
    Object run(Frame frame) {
      Object target = object.run(frame);
      try {
        if (target instanceof LocalObject local) {
          int index = directIndex(frame.thread, local, local.shape);
          Object content = index < 0 ? null : local.fields[index];
          if (content instanceof Method method) {
            if (method.routine.arity == 1) {
              return method.invoke(frame.thread, local, new Object[1]);
            }
          } else if (content != null && !(content instanceof Alias)) {
            return content;
          }
        }
        return asObject(target).select(frame.thread, field);
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }

  static final class Invoke extends FieldAccess {
    private final Node[] arguments;

    Invoke(Term.Invoke term, Node object, Node[] arguments) {
      super(term, object, term.field());
      this.arguments = arguments;
    }

    @Override
    Object run(Frame frame) {
      Object target = object.run(frame);
      Object[] values = runAll(frame, arguments, 1, arguments.length + 1);
      try {
        if (target instanceof LocalObject local) {
          int index = directIndex(frame.thread, local, local.shape);
          if (index >= 0
              && local.fields[index] instanceof Method method
              && method.routine.arity == values.length) {
            return method.invoke(frame.thread, local, values);
          }
        }
        return asObject(target).invoke(frame.thread, field, values);
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }

  static final class Update extends FieldAccess {
    private final Node value;

    Update(Term.Update term, Node object, Node value) {
      super(term, object, term.field());
      this.value = value;
    }

    @Override
    Object run(Frame frame) {
      Object target = object.run(frame);
      Object content = value.run(frame);
      ObliqThread thread = frame.thread;
      try {
        if (target instanceof LocalObject local) {
          Shape shape = local.shape;
          int index =
              shape.isProtected() && thread.self != local ? -1 : directIndex(thread, local, shape);
          if (index >= 0 && !(local.fields[index] instanceof Alias)) {
            local.store(thread, shape, index, content);
            thread.wrote(local, field);
            return Ok.OK;
          }
        }
        asObject(target).update(thread, field, content);
        return Ok.OK;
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
        Condition signalled =
            Values.as(
                Condition.class, "a condition", condition.run(frame), "what 'watch' waits on");
        Object host = self == null ? frame.thread.self : self.run(frame);
        Mutex mutex = host instanceof LocalObject local ? local.mutex() : null;
        if (mutex == null || mutex.owner() != frame.thread.handle()) {
          throw Failure.error("'watch' can only run inside a method of a serialized object");
        }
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
