package org.obliq.runtime.platform.real;

import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.platform.Waiters;

/** One thread that runs actions when they are due. Unlike Java's own, it outlives a full heap. */
final class Alarms {
  private static final NavigableSet<Alarm> SET = new TreeSet<>();
  private static final Waiters RINGER = new Waiters(RealPlatform.INSTANCE);
  private static long serials;
  private static boolean started;

  /** When the thread next looks of its own accord, if it has planned to. */
  private static volatile @Nullable Alarm awaited;

  private Alarms() {}

  private record Alarm(long due, long serial, Runnable action) implements Comparable<Alarm> {
    @Override
    public int compareTo(Alarm other) {
      return due != other.due ? Long.signum(due - other.due) : Long.compare(serial, other.serial);
    }
  }

  /** Gives what cancels it. */
  static synchronized Runnable set(long nanos, Runnable action) {
    if (!started) {
      RealPlatform.INSTANCE.keepDoing("obliq-alarms", Alarms::ringNext);
      started = true;
    }
    Alarm alarm = new Alarm(System.nanoTime() + nanos, serials++, action);
    SET.add(alarm);
    Alarm next = awaited;
    if (next == null || alarm.compareTo(next) < 0) {
      awaited = alarm;
      RINGER.wakeAll();
    }
    return () -> cancel(alarm);
  }

  private static synchronized void cancel(Alarm alarm) {
    SET.remove(alarm);
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean ringNext() {
    Alarm next;
    synchronized (Alarms.class) {
      next = SET.isEmpty() ? null : SET.first();
      awaited = next;
    }
    long left = next == null ? Platform.FOREVER : next.due - System.nanoTime();
    if (next != null && left <= 0) {
      cancel(next);
      next.action.run();
    } else {
      RINGER.await(left, () -> awaited != next);
    }
    return true;
  }
}
