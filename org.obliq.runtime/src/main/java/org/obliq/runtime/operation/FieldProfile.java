package org.obliq.runtime.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Alias;
import org.obliq.runtime.value.FieldSlot;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Method;
import org.obliq.runtime.value.ObjectLayout;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Routine;
import org.obliq.runtime.value.Values;

/**
 * An operation on a named field, with its inline cache. Whatever the cache cannot do is left to the
 * object itself.
 */
@SuppressWarnings("ReferenceEquality") // Layouts are interned.
public final class FieldProfile extends Profile {
  private static final int MOST_HITS = 16;
  private static final int TABLE_SIZE = 64;

  private final String field;
  private Hit[] hits = {};

  /** Places by the hash of their layout, for when the hits are too many to search. */
  private Hit @Nullable [] table;

  /**
   * Where a layout has the field, and the method found there unless that was a plain value.
   *
   * @param locking whether the operation came from outside a serialized object
   */
  public record Hit(
      ObjectLayout layout, int index, FieldSlot slot, @Nullable Routine method, boolean locking) {
    /** Whether the two differ in nothing that matters once the layout is known. */
    public boolean isServedLike(Hit other) {
      if (layout == other.layout || locking || other.locking) {
        return this == other;
      }
      return method == other.method
          && slot.equals(other.slot)
          && layout.shape.isProtected() == other.layout.shape.isProtected()
          && layout.shape.isSerialized() == other.layout.shape.isSerialized()
          && (layout.objectClass == other.layout.objectClass
              || !(slot.isNumber() || slot.isReference()));
    }
  }

  public FieldProfile(String field) {
    this.field = field;
  }

  /** The first cases met. */
  public List<Hit> hits() {
    List<Hit> known = new ArrayList<>(Arrays.asList(hits));
    known.removeAll(Collections.singleton(null));
    return known;
  }

  /** {@code target.field}, which may fail as {@link Routine#attempt} does. */
  public @Nullable Object select(ObliqThread thread, Object target) {
    return select(thread, target, reach(thread, thread.self, target, 1));
  }

  /** Likewise, with what {@link #reach} has given. */
  public @Nullable Object select(ObliqThread thread, Object target, @Nullable Object content) {
    if (content instanceof Method method) {
      return run(thread, (LocalObject) target, method, new Object[1]);
    }
    return saw(content != null ? content : asObject(target).select(thread, field));
  }

  /** {@code target.field(...)}, likewise. The array's first element is left for self. */
  public @Nullable Object invoke(ObliqThread thread, Object target, Object[] arguments) {
    return invoke(thread, target, arguments, reach(thread, thread.self, target, arguments.length));
  }

  /** Likewise, with what {@link #reach} has given. */
  public @Nullable Object invoke(
      ObliqThread thread, Object target, Object[] arguments, @Nullable Object content) {
    return content instanceof Method method
        ? run(thread, (LocalObject) target, method, arguments)
        : saw(asObject(target).invoke(thread, field, arguments));
  }

  /**
   * The value in the field, or its method if that has so many parameters. Null when the operation
   * must be left to the object.
   */
  public @Nullable Object reach(
      ObliqThread thread, @Nullable Object self, Object target, int parameters) {
    Hit place = target instanceof LocalObject local ? place(thread, local.layout) : null;
    Object content = place == null ? null : place.slot.read((LocalObject) target);
    Routine routine = content instanceof Method method ? method.routine : null;
    if (place == null
        || content == null
        || (routine == null ? content instanceof Alias : routine.arity != parameters)) {
      return null;
    }
    boolean locking = self != target && place.layout.shape.isSerialized();
    remember(place, routine, locking);
    return locking ? null : content;
  }

  /** {@code target.field := content}. */
  public Object update(ObliqThread thread, Object target, Object content) {
    if (target instanceof LocalObject local) {
      Hit place = place(thread, local.layout);
      boolean external = thread.self != local;
      if (place != null && !(external && place.layout.shape.isProtected())) {
        Object old = local.field(place.index);
        boolean locking = external && place.layout.shape.isSerialized();
        if (!(old instanceof Alias) && place.slot.takes(content)) {
          remember(place, null, locking);
        }
        if (!(old instanceof Alias) && !locking) {
          if (old == Ok.OK) {
            place.layout.shape.fills(place.index, content);
          }
          local.setField(place.index, content);
          thread.wrote(local, field, old, content);
          return Ok.OK;
        }
      }
    }
    asObject(target).update(thread, field, content);
    return Ok.OK;
  }

  private @Nullable Object run(
      ObliqThread thread, LocalObject self, Method method, Object[] arguments) {
    Object result = method.attempt(thread, self, arguments);
    return result == null ? null : saw(result);
  }

  /** Null if there is no such field, the object has moved, or the operation is a step. */
  private @Nullable Hit place(ObliqThread thread, ObjectLayout layout) {
    Hit[] crowd = table;
    if (crowd == null) {
      for (Hit hit : hits) {
        if (hit != null && hit.layout == layout) {
          return hit;
        }
      }
      return lookUp(thread, layout);
    }
    int bucket = layout.hashCode() & (TABLE_SIZE - 1);
    Hit hit = crowd[bucket];
    if (hit == null || hit.layout != layout) {
      hit = lookUp(thread, layout);
      crowd[bucket] = hit;
    }
    return hit;
  }

  private @Nullable Hit lookUp(ObliqThread thread, ObjectLayout layout) {
    int index = layout.shape.indexOf(field);
    return index < 0 || layout.relocation() != null || thread.steps != null
        ? null
        : new Hit(layout, index, layout.slot(index), null, false);
  }

  /** A racing thread may see the new array before its elements, hence the checks for null. */
  private void remember(Hit place, @Nullable Routine method, boolean locking) {
    if (table != null) {
      return;
    }
    Hit[] known = hits;
    for (Hit hit : known) {
      if (hit != null
          && hit.layout == place.layout
          && hit.method == method
          && hit.locking == locking) {
        return;
      }
    }
    if (known.length == MOST_HITS) {
      table = new Hit[TABLE_SIZE];
    } else {
      Hit[] more = Arrays.copyOf(known, known.length + 1);
      more[known.length] = new Hit(place.layout, place.index, place.slot, method, locking);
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
