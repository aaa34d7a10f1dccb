package org.obliq.runtime.platform.simulated;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.platform.real.RealPlatform;

/**
 * A Java thread that runs tasks. Runs share them, since starting one costs more than a short run.
 */
final class Carrier extends Thread implements RealPlatform.Guest {
  private static final int MOST_IDLE = 256;
  private static final Deque<Carrier> IDLE = new ArrayDeque<>();

  /** Whose task it runs. Written before {@link #resume}. */
  @Nullable Task task;

  private volatile boolean resumed;

  private Carrier() {
    // One size for all, so that the depth of a recursion does not depend on where it runs.
    super(null, null, "obliq-simulated", Carriers.stackBytes(Platform.Purpose.TOP_LEVEL));
    setDaemon(true);
  }

  static Carrier take() {
    Carrier carrier;
    synchronized (IDLE) {
      carrier = IDLE.pollFirst();
    }
    if (carrier == null) {
      carrier = new Carrier();
      carrier.start();
    }
    return carrier;
  }

  /** Hands it the baton. */
  void takeOver() {
    resumed = true;
    LockSupport.unpark(this);
  }

  void awaitBaton() {
    while (!resumed) {
      LockSupport.park(this);
    }
    resumed = false;
  }

  @Override
  public Platform platform() {
    return requireNonNull(task).process;
  }

  @Override
  public void run() {
    boolean kept = true;
    while (kept) {
      awaitBaton();
      runTasks();
      synchronized (IDLE) {
        kept = IDLE.size() < MOST_IDLE && IDLE.offerFirst(this);
      }
    }
  }

  private void runTasks() {
    for (Task next = task; next != null; next = task) {
      next.process.simulation.carry(this, next);
    }
  }
}
