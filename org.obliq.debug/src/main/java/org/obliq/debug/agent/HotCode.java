package org.obliq.debug.agent;

import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.obliq.runtime.compiler.TieredRoutine;
import org.obliq.runtime.thread.ObliqThread;

/** Tells compiled code where it must report. Everywhere else it runs without a word. */
final class HotCode {
  private final Tracker tracker;
  private final Set<TieredRoutine> routines = Collections.newSetFromMap(new WeakHashMap<>());

  HotCode(Tracker tracker) {
    this.tracker = tracker;
  }

  synchronized void add(TieredRoutine routine) {
    if (routines.add(routine)) {
      arm(routine);
    }
  }

  private void arm(TieredRoutine routine) {
    Control control = tracker.control;
    routine.watched = control != null && control.triggers().applyWithin(routine.code());
  }

  /** After a change that concerns all threads. */
  void rearm() {
    synchronized (this) {
      routines.forEach(this::arm);
    }
    tracker.innermost().forEach(segment -> rearm(segment.thread));
  }

  /** After a change to a context's segment, or to its step. The lock lets the later change win. */
  void rearm(ObliqThread context) {
    synchronized (context) {
      Control control = tracker.control;
      context.watchedDepth =
          control != null && context.notes instanceof Segment segment && !segment.muted
              ? control.reach(segment)
              : 0;
    }
    context.nudge();
  }
}
