package org.obliq.runtime.thread;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Value;

/** What a debugger hears of a site's threads. */
public interface ThreadObserver {
  /** What {@link ObliqThread#waitingFor} gives for a thread that a debugger has stopped. */
  String STOPPED = "the debugger";

  /** What an observer keeps for one context. */
  interface Notes {}

  void threadBegan(ObliqThread thread);

  void threadEnded(ObliqThread thread);

  /** A thread goes on in an inner context, for which the outer one waits: see {@link TimeLimit}. */
  default void delegated(ObliqThread outer, ObliqThread inner) {}

  /** The outer context goes on. If the inner one has not ended, it is no longer this thread. */
  default void reclaimed(ObliqThread outer, ObliqThread inner) {}

  /** After a write to a cell, or to the named field of an object, from whichever site. */
  void wrote(ObliqThread thread, Located location, String field);

  /** The same, with the values. The old one is unknown for a write through an alias. */
  default void changed(
      ObliqThread thread, Located location, String field, @Nullable Object old, Object value) {
    wrote(thread, location, field);
  }

  /** The thread has made something that threads can wait for. */
  default void made(ObliqThread thread, Value value) {}
}
