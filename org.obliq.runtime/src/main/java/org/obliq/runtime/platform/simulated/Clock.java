package org.obliq.runtime.platform.simulated;

import static java.util.Objects.requireNonNull;

import java.util.TreeSet;

/** Virtual time, in nanoseconds since the run began, and its timers. */
public final class Clock {
  /** Timers that are closer than this, and than a tenth of their length, fall together. */
  private static final long SLACK_NANOS = 1_000_000;

  /** Longer than any run, and safe to add to. */
  public static final long FAR = 1L << 61;

  private final TreeSet<Timer> timers = new TreeSet<>();
  private long now;
  private long skipped;
  private long serials;
  private long due = Long.MAX_VALUE;

  record Timer(long deadline, long serial, long slack, Runnable action)
      implements Comparable<Timer> {
    @Override
    public int compareTo(Timer other) {
      int order = Long.compare(deadline, other.deadline);
      return order != 0 ? order : Long.compare(serial, other.serial);
    }
  }

  Clock() {}

  public long now() {
    return now;
  }

  /** See {@link Platform#programTime}. */
  public long programTime() {
    return now + skipped;
  }

  /** Runs the programs' clock ahead. The runtime's housekeeping sees no gap. */
  public void skip(long nanos) {
    skipped += nanos;
  }

  /** The action runs with the baton, and must not wait. */
  public void after(long nanos, Runnable action) {
    set(nanos, action);
  }

  Timer set(long nanos, Runnable action) {
    long length = Math.max(0, Math.min(nanos, FAR));
    Timer timer = new Timer(now + length, serials++, Math.min(SLACK_NANOS, length / 10), action);
    timers.add(timer);
    due = Math.min(due, timer.deadline);
    return timer;
  }

  void cancel(Timer timer) {
    timers.remove(timer);
  }

  void advanceTo(long time) {
    now = Math.max(now, time);
  }

  boolean isDue() {
    return due <= now;
  }

  long untilNext() {
    return timers.isEmpty() ? FAR : timers.first().deadline - now;
  }

  void fire() {
    while (isDue()) {
      if (untilNext() <= 0) {
        requireNonNull(timers.pollFirst()).action.run();
      }
      due = now + untilNext();
    }
  }

  /** Goes to the next timer, and to those that fall together with it. */
  void jump() {
    Timer first = timers.first();
    Timer limit = new Timer(first.deadline + first.slack, Long.MAX_VALUE, 0, first.action);
    advanceTo(requireNonNull(timers.floor(limit)).deadline);
  }
}
