package org.obliq.runtime.value;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.StepObserver;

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

  /**
   * Open to inline caches, which test it and then read or write {@link #fields}. Between that test
   * and a write a thread never polls or waits, which is what lets a move lose no write.
   */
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
    return operate(thread, field, null);
  }

  @Override
  public Object invoke(ObliqThread thread, String field, Object[] arguments) {
    return operate(thread, field, arguments);
  }

  /** A selection, or with arguments an invocation. */
  private Object operate(ObliqThread thread, String field, Object @Nullable [] arguments) {
    ObliqObject target;
    Object result = Ok.OK;
    step(thread, StepObserver.Step.READ);
    Mutex held = enter(thread);
    try {
      target = movedTo(thread);
      if (target == null) {
        result = use(thread, field, arguments);
      }
    } finally {
      leave(thread, held);
    }
    thread.stopIfOutlived();
    return target == null ? result : forward(thread, target, field, arguments);
  }

  private static Object forward(
      ObliqThread thread, ObliqObject target, String field, Object @Nullable [] arguments) {
    return arguments == null
        ? target.select(thread, field)
        : target.invoke(thread, field, arguments);
  }

  private Object use(ObliqThread thread, String field, Object @Nullable [] arguments) {
    Object content = content(field);
    thread.accessed(false, this, field, content);
    if (content instanceof Method method) {
      return run(thread, method, field, arguments == null ? new Object[1] : arguments);
    } else if (content instanceof Alias alias) {
      thread.enterAlias();
      try {
        return forward(thread, alias.object(), alias.field(), arguments);
      } finally {
        thread.leaveCall();
      }
    } else if (arguments == null) {
      return content;
    }
    Failure failure =
        Failure.error("the field '" + field + "' holds " + Values.kind(content) + ", not a method");
    throw content instanceof Applicable
        ? failure.withHint(
            "to call a procedure in a field, select it first: (o." + field + ")(...)")
        : failure;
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
    step(thread, StepObserver.Step.WRITE);
    ObliqObject moved;
    Mutex held = enter(thread);
    try {
      thread.stepIn();
      moved = movedTo(thread);
      if (moved == null) {
        write(thread, field, value);
      }
    } finally {
      leave(thread, held);
    }
    if (moved != null) {
      moved.update(thread, field, value);
    }
  }

  private void write(ObliqThread thread, String field, Object value) {
    checkAccess(thread, "updated");
    int named = shape.require(field);
    int index = value instanceof Alias ? named : siblingAt(named);
    if (fields[index] instanceof Alias alias && !(value instanceof Alias)) {
      thread.enterAlias();
      try {
        alias.object().update(thread, alias.field(), value);
      } finally {
        thread.leaveCall();
      }
      thread.wrote(this, field, null, value);
    } else {
      Object old = fields[index];
      fields[index] = value;
      thread.accessed(true, this, shape.names().get(index), value);
      thread.wrote(this, shape.names().get(index), old, value);
      if (index != named) {
        thread.wrote(this, field, old, value);
      }
    }
  }

  /** For a debugger: writes a field whatever protects the object, and whoever is inside it. */
  public void overwrite(ObliqThread thread, int index, Object value) {
    thread.stepIn();
    ObliqObject moved = movedTo(thread);
    if (moved == null) {
      fields[index] = value;
    } else {
      moved.update(thread, shape.names().get(index), value);
    }
  }

  @Override
  public void redirect(ObliqThread thread, ObliqObject target) {
    Shape offered = target.shape(thread);
    step(thread, StepObserver.Step.WRITE);
    ObliqObject moved;
    Mutex held = enter(thread);
    try {
      thread.stepIn();
      moved = movedTo(thread);
      if (moved == null) {
        aliasAll(thread, target, offered);
      }
    } finally {
      leave(thread, held);
    }
    if (moved != null) {
      moved.redirect(thread, target);
    }
  }

  private void aliasAll(ObliqThread thread, ObliqObject target, Shape offered) {
    checkAccess(thread, "redirected");
    List<String> names = shape.names();
    for (String field : names) {
      if (offered.indexOf(field) < 0) {
        throw Failure.error("the target of 'redirect' has no field '" + field + "'");
      }
    }
    Object[] old = fields.clone();
    for (int i = 0; i < fields.length; i++) {
      fields[i] = new Alias(names.get(i), target);
      thread.accessed(true, this, names.get(i), fields[i]);
    }
    for (int i = 0; i < old.length; i++) {
      thread.wrote(this, names.get(i), old[i], fields[i]);
    }
  }

  @Override
  public LocalObject cloneHere(ObliqThread thread) {
    step(thread, StepObserver.Step.READ);
    ObliqObject moved;
    Mutex held = enter(thread);
    try {
      Shape seen = shape;
      if (seen.relocation() == null) {
        checkAccess(thread, "cloned or copied");
        return new LocalObject(seen, fields.clone());
      }
      moved = movedTo(thread);
    } finally {
      leave(thread, held);
    }
    return (moved == null ? this : moved).cloneHere(thread);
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

  /** No other thread can reach a serialized object's fields, so there the step is its mutex's. */
  private void step(ObliqThread thread, StepObserver.Step step) {
    if (mutex == null) {
      thread.step(step, this);
    }
  }

  /** Takes the implicit mutex for an external operation, and returns it for {@link #leave}. */
  public @Nullable Mutex enter(ObliqThread thread) {
    if (mutex == null || isSelfOf(thread)) {
      return null;
    }
    mutex.acquire(thread);
    thread.shield();
    Mutex.Preimage before = mutex.preimage;
    if (before != null && !before.isFor(thread)) {
      keepPreimage(thread, mutex);
    }
    return mutex;
  }

  private void keepPreimage(ObliqThread thread, Mutex held) {
    try {
      held.preimage = new Mutex.Preimage(thread, thread.episode(), fields.clone());
    } catch (OutOfMemoryError | StackOverflowError e) {
      leave(thread, held);
      throw e;
    }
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

  /** Releases what {@link #enter} returned. */
  public static void leave(ObliqThread thread, @Nullable Mutex held) {
    if (held != null) {
      try {
        held.releaseIfHeld(thread);
      } finally {
        thread.unshield();
      }
    }
  }

  /** Refuses an external operation on a protected object. */
  public void checkAccess(ObliqThread thread, String done) {
    if (shape.isProtected() && !isSelfOf(thread)) {
      throw Failure.error("a protected object can be " + done + " only by its own methods");
    }
  }

  /**
   * The object at the site that this one moved to, or null when it is here. While the thread waits
   * for one move to fail another may begin, so it looks again.
   */
  public @Nullable ObliqObject movedTo(ObliqThread thread) {
    for (Relocation move = shape.relocation(); move != null; move = latestShape().relocation()) {
      ObliqObject destination = move.destination(thread);
      if (destination != null) {
        return destination;
      }
    }
    return null;
  }

  private Shape latestShape() {
    return (Shape) SHAPE.getVolatile(this);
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
}
