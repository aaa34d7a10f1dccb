package org.obliq.runtime.platform.simulated;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a simulation's choices. It is called by whichever thread has the baton. */
public interface Director {
  /** The task to run next. Null means that it has changed something, and is to be asked again. */
  @Nullable Task choose(List<Task> ready);

  /** A task has been passed over for too long. It runs now, and should go on running. */
  void starved(Task task);

  /** Nothing is ready. Unless this changes that, the clock jumps to the next timer. */
  void idle();

  /** A process has failed to connect, and may go on trying. */
  void dialFailed();

  /** See {@link Platform#reachOut}. */
  void reachOut(String what);

  /** See {@link Platform#fault}. */
  void fault(Throwable thrown);
}
