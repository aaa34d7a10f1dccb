package org.obliq.runtime.value;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;

/** An object made at, or moved to, this site. Each field holds a value, a method or an alias. */
public final class LocalObject extends ObliqObject {
  private static final VarHandle SHAPE;

  static {
    try {
      SHAPE = MethodHandles.lookup().findVarHandle(LocalObject.class, "shape", Shape.class);
    } catch (ReflectiveOperationException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  /** Open to inline caches, which read it and {@link #fields}, and write through {@link #store}. */
  public Shape shape;

  public final Object[] fields;
  private final @Nullable Mutex mutex;

  private volatile @Nullable Mobility mobility;

  /** Takes the array over. */
  public LocalObject(Shape shape, Object[] fields) {
    this.shape = shape;
    this.fields = fields;
    this.mutex = shape.isSerialized() ? new Mutex(this) : null;
  }

  /** The implicit mutex of a serialized object. */
  public @Nullable Mutex mutex() {
    return mutex;
  }

  @Override
  public Object select(ObliqThread thread, String field) {
    Mutex held = enter(thread);
    try {
      ObliqObject moved = movedTo(thread);
      if (moved != null) {
        held = leave(thread, held);
        return moved.select(thread, field);
      }
      Object content = content(field);
      if (content instanceof Method method) {
        return run(thread, method, field, new Object[1]);
      } else if (content instanceof Alias alias) {
        thread.enterAlias();
        try {
          return alias.object().select(thread, alias.field());
        } finally {
          thread.leaveCall();
        }
      }
      return content;
    } finally {
      leave(thread, held);
    }
  }

  @Override
  public Object invoke(ObliqThread thread, String field, Object[] arguments) {
    Mutex held = enter(thread);
    try {
      ObliqObject moved = movedTo(thread);
      if (moved != null) {
        held = leave(thread, held);
        return moved.invoke(thread, field, arguments);
      }
      Object content = content(field);
      if (content instanceof Method method) {
        return run(thread, method, field, arguments);
      } else if (content instanceof Alias alias) {
        thread.enterAlias();
        try {
          return alias.object().invoke(thread, alias.field(), arguments);
        } finally {
          thread.leaveCall();
        }
      }
      Failure failure =
          Failure.error(
              "the field '" + field + "' holds " + Values.kind(content) + ", not a method");
      throw content instanceof Applicable
          ? failure.withHint(
              "to call a procedure in a field, select it first: (o." + field + ")(...)")
          : failure;
    } finally {
      leave(thread, held);
    }
  }

  /**
   * What the field holds, where an alias of a sibling counts as that sibling: it needs no second
   * lock.
   */
  private Object content(String field) {
    return fields[siblingAt(shape.require(field))];
  }

  private int siblingAt(int index) {
    int found = index;
    for (int hops = 0; fields[found] instanceof Alias alias && alias.object() == this; hops++) {
      if (hops > fields.length) {
        throw ObliqThread.aliasCycle();
      }
      found = shape.require(alias.field());
    }
    return found;
  }

  private Object run(ObliqThread thread, Method method, String field, Object[] arguments) {
    if (method.routine.arity == 0) {
      throw Failure.error("the method '" + field + "' has no parameter for its self");
    } else if (method.routine.arity != arguments.length) {
      throw Values.wrongCount(
          "the method '" + field + "'", method.routine.arity - 1, arguments.length - 1);
    }
    return method.invoke(thread, this, arguments);
  }

  @Override
  public void update(ObliqThread thread, String field, Object value) {
    Mutex held = enter(thread);
    try {
      ObliqObject moved = movedTo(thread);
      if (moved != null) {
        held = leave(thread, held);
        moved.update(thread, field, value);
        return;
      }
      checkAccess(thread, "updated");
      Shape seen = shape;
      int index = value instanceof Alias ? seen.require(field) : siblingAt(seen.require(field));
      if (fields[index] instanceof Alias alias && !(value instanceof Alias)) {
        thread.enterAlias();
        try {
          alias.object().update(thread, alias.field(), value);
        } finally {
          thread.leaveCall();
        }
      } else {
        store(thread, seen, index, value);
        thread.wrote(this, seen.names().get(index));
      }
    } finally {
      leave(thread, held);
    }
  }

  /**
   * Writes a field that was found under the given shape. A move may have begun in between: looking
   * again afterwards is all that it costs to lose no write to it.
   */
  @SuppressWarnings("ReferenceEquality") // Shapes are interned.
  public void store(ObliqThread thread, Shape seen, int index, Object value) {
    fields[index] = value;
    if ((Shape) SHAPE.getOpaque(this) != seen || seen.relocation() != null) {
      storeAfterMove(thread, index, value);
    }
  }

  private void storeAfterMove(ObliqThread thread, int index, Object value) {
    Shape now = (Shape) SHAPE.getVolatile(this);
    Relocation relocation = now.relocation();
    ObliqObject moved = relocation == null ? null : relocation.destination(thread);
    if (relocation != null && moved != null && !relocation.carried(index, value)) {
      moved.update(thread, now.names().get(index), value);
    }
  }

  @Override
  public void redirect(ObliqThread thread, ObliqObject target) {
    Shape offered = target.shape(thread);
    Mutex held = enter(thread);
    try {
      ObliqObject moved = movedTo(thread);
      if (moved != null) {
        held = leave(thread, held);
        moved.redirect(thread, target);
        return;
      }
      checkAccess(thread, "redirected");
      Shape seen = shape;
      for (String field : seen.names()) {
        if (offered.indexOf(field) < 0) {
          throw Failure.error("the target of 'redirect' has no field '" + field + "'");
        }
      }
      for (int i = 0; i < fields.length; i++) {
        store(thread, seen, i, new Alias(seen.names().get(i), target));
      }
      for (String field : seen.names()) {
        thread.wrote(this, field);
      }
    } finally {
      leave(thread, held);
    }
  }

  @Override
  public LocalObject cloneHere(ObliqThread thread) {
    Mutex held = enter(thread);
    try {
      Shape seen = shape;
      if (seen.relocation() != null) {
        ObliqObject moved = movedTo(thread);
        held = leave(thread, held);
        return (moved == null ? this : moved).cloneHere(thread);
      }
      checkAccess(thread, "cloned or copied");
      return new LocalObject(seen, fields.clone());
    } finally {
      leave(thread, held);
    }
  }

  LocalObject plus(LocalObject other) {
    Object[] both = Arrays.copyOf(fields, fields.length + other.fields.length);
    System.arraycopy(other.fields, 0, both, fields.length, other.fields.length);
    return new LocalObject(shape.plus(other.shape), both);
  }

  @Override
  public Shape shape(ObliqThread thread) {
    return shape;
  }

  /** Takes the implicit mutex for an external operation, and returns it for {@link #leave}. */
  public @Nullable Mutex enter(ObliqThread thread) {
    if (mutex == null || isSelfOf(thread)) {
      return null;
    }
    mutex.acquire(thread);
    return mutex;
  }

  /** A method that was running when its object moved has the same self still. */
  private boolean isSelfOf(ObliqThread thread) {
    Object self = thread.self;
    if (self == this) {
      return true;
    }
    Mobility own = mobility;
    if (own == null) {
      return false;
    }
    Mobility earlier = self instanceof LocalObject other ? other.mobility : null;
    return own.selfKey.equals(
        earlier != null
            ? earlier.selfKey
            : self instanceof Mobility.Proof proof ? proof.token() : null);
  }

  public @Nullable Mobility mobilityIfAny() {
    return mobility;
  }

  public Mobility mobility() {
    Mobility known = mobility;
    return known != null ? known : mobility(new Mobility(identity(), Identity.random()));
  }

  /** Takes this one unless it has one, and returns the one that it has. */
  public synchronized Mobility mobility(Mobility offered) {
    Mobility known = Objects.requireNonNullElse(mobility, offered);
    mobility = known;
    return known;
  }

  /** Releases what {@link #enter} returned, and gives null for the variable that held it. */
  public static @Nullable Mutex leave(ObliqThread thread, @Nullable Mutex held) {
    if (held != null) {
      held.releaseIfHeld(thread);
    }
    return null;
  }

  /** Refuses an external operation on a protected object. */
  public void checkAccess(ObliqThread thread, String done) {
    if (shape.isProtected() && !isSelfOf(thread)) {
      throw Failure.error("a protected object can be " + done + " only by its own methods");
    }
  }

  /** The object at the site that this one moved to, or null when it is here. */
  public @Nullable ObliqObject movedTo(ObliqThread thread) {
    Relocation relocation = shape.relocation();
    return relocation == null ? null : relocation.destination(thread);
  }

  /**
   * Sends every operation to the relocation from now on. False if the shape is no longer that one.
   */
  public boolean relocate(Shape expected, Relocation relocation) {
    return SHAPE.compareAndSet(this, expected, expected.relocated(relocation));
  }

  /** Makes the object local again, after a move that failed or one that brought it back. */
  public void settle(Shape restored) {
    SHAPE.setVolatile(this, restored);
  }

  @Override
  public ObliqObject current() {
    Relocation relocation = shape.relocation();
    return Objects.requireNonNullElse(relocation == null ? null : relocation.decided(), this);
  }

  @Override
  public ObliqObject whereabouts(ObliqThread thread) {
    ObliqObject moved = movedTo(thread);
    return moved == null ? this : moved.whereabouts(thread);
  }

  @Override
  public @Nullable String remoteSite() {
    ObliqObject now = current();
    return now == this ? null : now.remoteSite();
  }
}
