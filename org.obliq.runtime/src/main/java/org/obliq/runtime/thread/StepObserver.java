package org.obliq.runtime.thread;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Located;

/**
 * What a simulation hears of a site's threads. A site that has one only interprets. Each method
 * says whether other threads may run before it returns.
 */
public interface StepObserver {
  /** What a step is about to do. */
  enum Step {
    READ,
    WRITE,
    LOCK,
    BUILTIN,
    HOP
  }

  /** The four moments of a remote operation. */
  enum Leg {
    CALL,
    ARRIVAL,
    REPLY,
    RETURN
  }

  /** Comes before whatever another thread could notice. Others may run. */
  void step(ObliqThread thread, Step step, @Nullable Object subject);

  /** At every poll, and so at each call and turn of a loop. Others may run. */
  void polled(ObliqThread thread);

  /** A turn of {@code loop} has ended with no exit. Others may run. */
  void looped(ObliqThread thread);

  /** A variable that only this thread can reach has changed. */
  void assigned(ObliqThread thread);

  /** Before a library's entry runs here. Others may run. */
  void calling(ObliqThread thread, String library, String entry, Object[] arguments);

  /** The peer is the other end. A failure comes only with a reply or a return. Others may run. */
  void hop(ObliqThread thread, Leg leg, String peer, String operation, @Nullable Failure failure);

  /** After an access to a variable, or to the field, element or entry that has this key. */
  void accessed(ObliqThread thread, boolean write, Located place, Object key, Object value);

  void locked(ObliqThread thread, Mutex mutex);

  /** Around each {@link ObliqThread#await} that blocks. */
  void waits(ObliqThread thread, Object reason, boolean alertable, long nanos);

  void woke(ObliqThread thread);

  /** A failure has come to a {@code try}, and its handler is about to run. */
  void trapped(ObliqThread thread, Failure failure);

  void forked(ObliqThread parent, ObliqThread child);

  /**
   * A thread has ended in a failure, which counts unless a joiner has {@code taken} it in the end.
   */
  void failed(ObliqThread thread, Failure failure, BooleanSupplier taken);
}
