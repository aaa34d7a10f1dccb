package org.obliq.runtime.value;

import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.StepObserver;

/**
 * An object made at, or moved to, this site, and the operations on it. Each field holds a value, a
 * method or an alias. Only an {@link ObjectClass} extends this.
 */
public class LocalObject extends SlottedObject {
  private final @Nullable Mutex mutex;
  private volatile @Nullable Mobility mobility;

  /** An object whose fields are all loose. Takes the array over, which may be filled afterwards. */
  public LocalObject(Shape shape, Object[] fields) {
    super(shape.looseLayout(), fields);
    this.mutex = shape.isSerialized() ? new Mutex(this) : null;
  }

  /** The flag is the shape's. Compiled code knows it, and the JVM could not. */
  public LocalObject(ObjectLayout layout, boolean serialized) {
    super(layout, null);
    this.mutex = serialized ? new Mutex(this) : null;
  }

  /** Another object of this class. */
  LocalObject blank(ObjectLayout layout, boolean serialized) {
    return new LocalObject(layout, serialized);
  }

  /** Likewise, with this one's numbers and references. */
  LocalObject duplicate(ObjectLayout layout, boolean serialized) {
    return new LocalObject(layout, serialized);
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
    return field(siblingAt(shape().require(field)));
  }

  private int siblingAt(int index) {
    int found = index;
    for (int hops = 0; field(found) instanceof Alias alias && alias.object() == this; hops++) {
      if (hops > shape().size()) {
        throw ObliqThread.aliasCycle();
      }
      found = shape().require(alias.field());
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
    int named = shape().require(field);
    int index = value instanceof Alias ? named : siblingAt(named);
    if (field(index) instanceof Alias alias && !(value instanceof Alias)) {
      thread.enterAlias();
      try {
        alias.object().update(thread, alias.field(), value);
      } finally {
        thread.leaveCall();
      }
      thread.wrote(this, field, null, value);
    } else {
      Object old = field(index);
      setField(index, value);
      thread.accessed(true, this, shape().names().get(index), value);
      thread.wrote(this, shape().names().get(index), old, value);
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
      setField(index, value);
    } else {
      moved.update(thread, shape().names().get(index), value);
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
    List<String> names = shape().names();
    for (String field : names) {
      if (offered.indexOf(field) < 0) {
        throw Failure.error("the target of 'redirect' has no field '" + field + "'");
      }
    }
    Object[] old = fields();
    Alias[] aliases = new Alias[old.length];
    for (int i = 0; i < old.length; i++) {
      aliases[i] = new Alias(names.get(i), target);
      setField(i, aliases[i]);
      thread.accessed(true, this, names.get(i), aliases[i]);
    }
    for (int i = 0; i < old.length; i++) {
      thread.wrote(this, names.get(i), old[i], aliases[i]);
    }
  }

  @Override
  public LocalObject cloneHere(ObliqThread thread) {
    step(thread, StepObserver.Step.READ);
    ObliqObject moved;
    Mutex held = enter(thread);
    try {
      ObjectLayout seen = layout;
      if (seen.relocation() == null) {
        checkAccess(thread, "cloned or copied");
        return cloneAs(seen);
      }
      moved = movedTo(thread);
    } finally {
      leave(thread, held);
    }
    return (moved == null ? this : moved).cloneHere(thread);
  }

  @SuppressWarnings("ReferenceEquality")
  private LocalObject cloneAs(ObjectLayout seen) {
    Mould mould = seen.clones();
    Mould.Choice choice = mould.choice();
    if (choice != null && choice.layout() == seen && choice.compact() && choice.isCurrent()) {
      LocalObject copy = duplicate(seen, mutex != null);
      VarHandle.acquireFence();
      if (layout == seen) {
        return copy;
      }
    }
    return mould.make(fields());
  }

  /** Joins two fresh clones. */
  LocalObject plus(LocalObject other) {
    Mould mould = layout.clonesWith(other.layout);
    int own = shape().size();
    Object[] both = new Object[own + other.shape().size()];
    for (int i = 0; i < both.length; i++) {
      both[i] = i < own ? field(i) : other.field(i - own);
    }
    return mould.make(both);
  }

  @Override
  public Shape shape(ObliqThread thread) {
    return layout.shape;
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

  /**
   * Like {@link #enter}, for a serialized object that is not the thread's self. It does nothing
   * unless that is quick, and leaves the object with this layout.
   */
  @SuppressWarnings("ReferenceEquality")
  public final boolean tryEnter(ObliqThread thread, ObjectLayout expected) {
    Mutex own = Objects.requireNonNull(mutex);
    if (mobility != null || !own.tryAcquire(thread)) {
      return false;
    } else if (layout != expected || own.preimage != null) {
      own.releaseIfHeld(thread);
      return false;
    }
    thread.shield();
    return true;
  }

  /** Undoes {@link #tryEnter}, unless there is more to do than to open the mutex. */
  public final boolean tryLeave(ObliqThread thread) {
    if (!Objects.requireNonNull(mutex).tryRelease(thread)) {
      return false;
    }
    thread.unshield();
    return true;
  }

  private void keepPreimage(ObliqThread thread, Mutex held) {
    try {
      held.preimage = new Mutex.Preimage(thread, thread.episode(), fields());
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
    if (shape().isProtected() && !isSelfOf(thread)) {
      throw Failure.error("a protected object can be " + done + " only by its own methods");
    }
  }

  /**
   * The object at the site that this one moved to, or null when it is here. While the thread waits
   * for one move to fail another may begin, so it looks again.
   */
  public @Nullable ObliqObject movedTo(ObliqThread thread) {
    for (Relocation move = layout.relocation(); move != null; move = latestLayout().relocation()) {
      ObliqObject destination = move.destination(thread);
      if (destination != null) {
        return destination;
      }
    }
    return null;
  }

  @Override
  public ObliqObject current() {
    Relocation relocation = layout.relocation();
    return Objects.requireNonNullElse(relocation == null ? null : relocation.decided(), this);
  }

  @Override
  public ObliqObject whereabouts(ObliqThread thread) {
    ObliqObject moved = movedTo(thread);
    return moved == null ? this : moved.whereabouts(thread);
  }
}
