package org.obliq.runtime.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Alias;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Method;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Routine;
import org.obliq.runtime.value.Shape;
import org.obliq.runtime.value.Values;

/**
 * An operation on a named field, with its inline cache. Whatever the cache cannot do is left to the
 * object itself.
 */
@SuppressWarnings("ReferenceEquality") // Shapes are interned.
public final class FieldProfile extends Profile {
  private static final int MOST_HITS = 6;
  private static final int TABLE_SIZE = 32;

  private final String field;
  private Hit[] hits = {};

  /** Places by the hash of their shape, for when the hits are too many to search. */
  private Hit @Nullable [] table;

  /** Where a shape has the field, and the method found there unless that was a plain value. */
  public record Hit(Shape shape, int index, @Nullable Routine method) {}

  public FieldProfile(String field) {
    this.field = field;
  }

  /** The first few cases met. */
  public List<Hit> hits() {
    List<Hit> known = new ArrayList<>(Arrays.asList(hits));
    known.removeAll(Collections.singleton(null));
    return known;
  }

  /** {@code target.field}, which may fail as {@link Routine#attempt} does. */
  public @Nullable Object select(ObliqThread thread, Object target) {
    if (target instanceof LocalObject local) {
      Shape shape = local.shape;
      int index = directIndex(thread, local, shape);
      Object content = index < 0 ? null : local.fields[index];
      if (content instanceof Method method) {
        if (method.routine.arity == 1) {
          return run(thread, local, shape, index, method, new Object[1]);
        }
      } else if (content != null && !(content instanceof Alias)) {
        remember(shape, index, null);
        return saw(content);
      }
    }
    return saw(asObject(target).select(thread, field));
  }

  /** {@code target.field(...)}, likewise. The array's first element is left for self. */
  public @Nullable Object invoke(ObliqThread thread, Object target, Object[] arguments) {
    if (target instanceof LocalObject local) {
      Shape shape = local.shape;
      int index = directIndex(thread, local, shape);
      if (index >= 0
          && local.fields[index] instanceof Method method
          && method.routine.arity == arguments.length) {
        return run(thread, local, shape, index, method, arguments);
      }
    }
    return saw(asObject(target).invoke(thread, field, arguments));
  }

  /** {@code target.field := content}. */
  public Object update(ObliqThread thread, Object target, Object content) {
    if (target instanceof LocalObject local) {
      Shape shape = local.shape;
      int index =
          shape.isProtected() && thread.self != local ? -1 : directIndex(thread, local, shape);
      if (index >= 0 && !(local.fields[index] instanceof Alias)) {
        remember(shape, index, null);
        Object old = local.fields[index];
        local.fields[index] = content;
        thread.wrote(local, field, old, content);
        return Ok.OK;
      }
    }
    asObject(target).update(thread, field, content);
    return Ok.OK;
  }

  private @Nullable Object run(
      ObliqThread thread,
      LocalObject self,
      Shape shape,
      int index,
      Method method,
      Object[] arguments) {
    remember(shape, index, method.routine);
    Object result = method.attempt(thread, self, arguments);
    return result == null ? null : saw(result);
  }

  /**
   * The field's index, if the operation needs no mutex or step, and the object has not moved; else
   * -1.
   */
  private int directIndex(ObliqThread thread, LocalObject target, Shape shape) {
    if ((shape.isSerialized() && thread.self != target)
        || shape.relocation() != null
        || thread.steps != null) {
      return -1;
    }
    Hit[] crowd = table;
    if (crowd == null) {
      for (Hit hit : hits) {
        if (hit != null && hit.shape == shape) {
          return hit.index;
        }
      }
      return shape.indexOf(field);
    }
    int bucket = shape.hashCode() & (TABLE_SIZE - 1);
    Hit hit = crowd[bucket];
    if (hit == null || hit.shape != shape) {
      hit = new Hit(shape, shape.indexOf(field), null);
      crowd[bucket] = hit;
    }
    return hit.index;
  }

  /** A racing thread may see the new array before its elements, hence the checks for null. */
  private void remember(Shape shape, int index, @Nullable Routine method) {
    if (table != null) {
      return;
    }
    Hit[] known = hits;
    for (Hit hit : known) {
      if (hit != null && hit.shape == shape && hit.method == method) {
        return;
      }
    }
    if (known.length == MOST_HITS) {
      table = new Hit[TABLE_SIZE];
    } else {
      Hit[] more = Arrays.copyOf(known, known.length + 1);
      more[known.length] = new Hit(shape, index, method);
      hits = more;
      revise();
    }
  }

  private ObliqObject asObject(Object target) {
    return target instanceof ObliqObject object
        ? object
        : Values.object(target, "what stands before '." + field + "'");
  }
}
