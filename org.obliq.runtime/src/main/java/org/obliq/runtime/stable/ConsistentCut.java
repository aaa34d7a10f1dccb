package org.obliq.runtime.stable;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.ThreadHandle;
import org.obliq.runtime.value.LocalObject;

/**
 * The state of many serialized objects at one moment, got without a deadlock. It takes their
 * mutexes as it meets them and keeps all until it is done, so it sees none in the midst of a
 * method. When an object's owner cannot go on until this cut is over, there are three cases:
 *
 * <ul>
 *   <li>The owner waits for a mutex that the cut has taken. The cut gives that back, and starts
 *       again once it has the others.
 *   <li>The owner waits to save the same stable object, and so vouches for its state as it is.
 *   <li>The owner waits for a method that is saving. Its own method is left out: the objects that
 *       it has entered are taken with the fields that they had before.
 * </ul>
 */
final class ConsistentCut {
  private static final long LOOK_EVERY_NANOS = 2_000_000;

  /** In place of a mutex to give back: a wait that nothing ends before the cut does. */
  private static final Mutex STANDSTILL = new Mutex();

  private final Turns turns;
  private final ObliqThread thread;
  private final LocalObject root;
  private final Set<Mutex> taken = new LinkedHashSet<>();
  private final Set<LocalObject> entered = new LinkedHashSet<>();
  private final Set<ThreadHandle> leftOut = new HashSet<>();
  private boolean disturbed;

  /** Lets a site's threads make their cuts one at a time. */
  static final class Turns {
    private final Mutex turn = new Mutex();

    /** The threads that wait for their turn, and what each wants to save. */
    private final Map<ThreadHandle, LocalObject> queued = new ConcurrentHashMap<>();

    /** Has the encoder go through the objects, as often as it takes to get them at one moment. */
    <T> T cut(ObliqThread thread, LocalObject root, Function<ConsistentCut, T> encoder) {
      ThreadHandle handle = thread.handle();
      queued.put(handle, root);
      try {
        turn.acquire(thread);
      } finally {
        queued.remove(handle);
      }
      try {
        return new ConsistentCut(this, thread, root).make(encoder);
      } finally {
        turn.releaseIfHeld(thread);
      }
    }
  }

  private ConsistentCut(Turns turns, ObliqThread thread, LocalObject root) {
    this.turns = turns;
    this.thread = thread;
    this.root = root;
  }

  /** From now on, a thread that enters the object first notes its fields. */
  static void track(LocalObject object) {
    Mutex mutex = object.mutex();
    if (mutex != null && mutex.preimage == null) {
      mutex.preimage = Mutex.Preimage.NONE;
    }
  }

  private <T> T make(Function<ConsistentCut, T> encoder) {
    try {
      T encoded;
      do {
        disturbed = false;
        encoded = encoder.apply(this);
      } while (disturbed);
      // What this thread has done so far is saved, and no later cut may leave it out.
      thread.endEpisode();
      for (LocalObject object : entered) {
        requireNonNull(object.mutex()).preimage =
            new Mutex.Preimage(thread, thread.episode(), object.fields());
      }
      return encoded;
    } finally {
      taken.forEach(mutex -> mutex.releaseIfHeld(thread));
    }
  }

  /** A copy of an object as the cut has it. */
  LocalObject snapshot(LocalObject object) {
    Mutex mutex = object.mutex();
    Object[] earlier = null;
    if (mutex != null) {
      track(object);
      if (!mutex.isHeldBy(thread)) {
        obtain(mutex);
      } else if (!taken.contains(mutex)) {
        entered.add(object);
      }
      Mutex.Preimage before = requireNonNull(mutex.preimage);
      ObliqThread last = before.thread();
      if (last != null && before.isFor(last) && leftOut.contains(last.handle())) {
        earlier = before.fields();
      }
    }
    disturbed |= object.current() != object;
    return new LocalObject(object.shape(), earlier != null ? earlier.clone() : object.fields());
  }

  private void obtain(Mutex mutex) {
    while (!mutex.acquireUnless(thread, LOOK_EVERY_NANOS, () -> obstacle(mutex) != null)) {
      ThreadHandle owner = mutex.owner();
      Mutex obstacle = obstacle(mutex);
      if (obstacle == STANDSTILL && owner != null && owner == mutex.owner()) {
        disturbed |= turns.queued.get(owner) != root && leftOut.add(owner);
        return;
      } else if (obstacle != null && taken.remove(obstacle)) {
        obstacle.releaseIfHeld(thread);
        disturbed = true;
      }
    }
    taken.add(mutex);
  }

  /** What keeps a mutex's owner from going on until the cut is over, or null if nothing does. */
  private @Nullable Mutex obstacle(Mutex wanted) {
    Set<ThreadHandle> seen = new HashSet<>();
    Object awaited = wanted;
    while (true) {
      ThreadHandle next =
          awaited instanceof Mutex mutex
              ? mutex.owner()
              : awaited instanceof ThreadHandle joined ? joined : null;
      if (next == null || !seen.add(next)) {
        return null;
      } else if (next == thread.handle() || turns.queued.containsKey(next)) {
        return awaited instanceof Mutex mutex && taken.contains(mutex) ? mutex : STANDSTILL;
      }
      ObliqThread context = next.current();
      awaited = context == null ? null : context.waitingFor();
    }
  }
}
