package org.obliq.runtime.net.remote;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.calls.Operation;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Shape;

/** An object at another site, or one that was there and has a successor elsewhere. */
public final class RemoteObject extends ObliqObject implements RemoteValue {

  /** After this much silence, a stable object's site is pinged before a call is risked on it. */
  private static final long DOUBT_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

  /** Keeps a peer from tying successors into a ring. */
  private static final Object SUCCESSION = new Object();

  private final Route route;
  private final Identity key;
  private final boolean durable;
  private volatile @Nullable Identity selfKey;
  private volatile @Nullable Shape shape;
  private volatile @Nullable ObliqObject successor;

  RemoteObject(Route route, Identity key, boolean durable) {
    this.route = route;
    this.key = key;
    this.durable = durable;
  }

  @Override
  public Route route() {
    return route;
  }

  @Override
  public Identity key() {
    return key;
  }

  @Override
  public boolean isDurable() {
    return durable;
  }

  /**
   * Records that the object went to its owner from this site, which therefore knows its self key.
   */
  public void knowSelfKey(Identity known) {
    selfKey = known;
  }

  @Override
  public boolean hasSelfKey(Identity token) {
    return token.equals(selfKey);
  }

  /** Shortens the chain as it follows it, so that the surrogates on the way can be collected. */
  @Override
  public ObliqObject current() {
    ObliqObject next = successor;
    if (next == null) {
      return this;
    }
    ObliqObject last = next;
    while (last instanceof RemoteObject remote && remote.successor != null) {
      last = requireNonNull(remote.successor);
    }
    last = last.current();
    if (last != next) {
      successor = last;
    }
    return last;
  }

  public void supersede(ObliqObject newer) {
    synchronized (SUCCESSION) {
      if (successor == null && newer.current() != this) {
        successor = newer;
      }
    }
  }

  /**
   * A call that may have run is never repeated, so a restarted site must be noticed before the call
   * is sent.
   */
  @Override
  public ObliqObject whereabouts(ObliqThread thread) {
    ObliqObject now = current();
    if (now != this) {
      return now.whereabouts(thread);
    } else if (durable && !owner().hasSpokenWithin(DOUBT_NANOS)) {
      // A site on another machine is not known to have ended, but its successor may be found.
      IOException problem = reach(thread, false);
      problem = problem == null ? null : reach(thread, true);
      if (problem != null) {
        throw owner().unreachable(problem);
      }
    }
    return current();
  }

  /** Finds the object at its owner or at a successor, or else says why not. */
  private @Nullable IOException reach(ObliqThread thread, boolean patiently) {
    try {
      owner().ping(thread, patiently);
    } catch (IOException e) {
      thread.poll();
      ObliqObject recovered = route.finder().find(thread, identity(), owner().address);
      if (recovered == null) {
        return e;
      }
      supersede(recovered);
    }
    return null;
  }

  @Override
  public Object select(ObliqThread thread, String field) {
    ObliqObject now = whereabouts(thread);
    return now != this ? now.select(thread, field) : ask(thread, Operation.SELECT, field, this);
  }

  @Override
  public Object invoke(ObliqThread thread, String field, Object[] arguments) {
    ObliqObject now = whereabouts(thread);
    arguments[0] = now;
    return now != this
        ? now.invoke(thread, field, arguments)
        : ask(thread, Operation.INVOKE, field, arguments);
  }

  @Override
  public void update(ObliqThread thread, String field, Object value) {
    ObliqObject now = whereabouts(thread);
    if (now != this) {
      now.update(thread, field, value);
    } else {
      ask(thread, Operation.UPDATE, field, this, value);
    }
  }

  @Override
  public void redirect(ObliqThread thread, ObliqObject target) {
    ObliqObject now = whereabouts(thread);
    if (now != this) {
      now.redirect(thread, target);
    } else {
      ask(thread, Operation.REDIRECT, "", this, target);
    }
  }

  @Override
  public LocalObject cloneHere(ObliqThread thread) {
    ObliqObject now = whereabouts(thread);
    return now != this ? now.cloneHere(thread) : fetch(thread, Operation.CLONE);
  }

  @Override
  public Shape shape(ObliqThread thread) {
    Shape known = shape;
    if (known == null) {
      ObliqObject now = whereabouts(thread);
      known = now != this ? now.shape(thread) : fetch(thread, Operation.SHAPE).shape();
      shape = known;
    }
    return known;
  }

  private LocalObject fetch(ObliqThread thread, Operation operation) {
    try {
      return ObjectDescription.read(
          askMany(thread, operation, this), 0, operation == Operation.CLONE);
    } catch (MalformedException e) {
      throw owner().failure(e);
    }
  }
}
