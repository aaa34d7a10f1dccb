package org.obliq.runtime.platform.simulated;

import org.jspecify.annotations.Nullable;

/** One thread of a simulated process. */
public final class Task {
  enum State {
    READY,
    RUNNING,
    PARKED,
    /** Held up by the director, and deaf to wake-ups until that is over. */
    STALLED,
    ENDED
  }

  public final SimulatedProcess process;
  public final Standing standing = new Standing();

  /** What the director keeps for it. */
  public @Nullable Object notes;

  /** Whether a message has made it ready. */
  public boolean hasMail;

  /** Whether the director has looked at it since it last ran. */
  public boolean considered;

  final Runnable work;
  final Runnable waker;
  State state = State.PARKED;
  boolean permit;
  int children;
  long notBefore;
  long readyAtTime;
  long readyAtTick;
  Clock.@Nullable Timer timer;
  @Nullable Carrier carrier;

  Task(SimulatedProcess process, Runnable work) {
    this.process = process;
    this.work = work;
    this.waker = () -> process.simulation.wake(this);
  }
}
