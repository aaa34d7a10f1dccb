package org.obliq.runtime.simulation;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.platform.simulated.SimulatedProcess;
import org.obliq.runtime.simulation.schedule.Action;
import org.obliq.runtime.simulation.story.Wording;

/** A site or the name server, through its starts, faults and ends. */
abstract class Member {
  final Run run;
  final String name;

  /** Null until it starts. */
  @Nullable SimulatedProcess process;

  /** Whether it has been killed, and will start again. */
  boolean restarting;

  Member(Run run, String name) {
    this.run = run;
    this.name = name;
  }

  /** The work of its first thread. */
  abstract void live(SimulatedProcess own);

  void killed() {}

  final boolean isAlive() {
    return process != null && process.isAlive();
  }

  final void start() {
    SimulatedProcess own = run.simulation.newProcess(name);
    process = own;
    own.start("obliq-main", Platform.Purpose.TOP_LEVEL, () -> live(own));
  }

  /** A fault that comes while an earlier one lasts does nothing. */
  final void strike(Action fault) {
    SimulatedProcess own = process;
    boolean cut = fault.kind() == Action.Kind.CUT || fault.kind() == Action.Kind.RESET;
    if (own == null || !own.isAlive() || (cut && own.isCutOff())) {
      return;
    } else if (cut) {
      boolean reset = fault.kind() == Action.Kind.RESET;
      run.struck(
          name,
          "is cut off for "
              + Wording.time(fault.nanos())
              + (reset ? ", and its connections break" : ""));
      own.cut(reset);
      run.direction.later(
          fault.nanos(),
          () -> {
            own.heal();
            if (own.isAlive()) {
              run.struck(name, "can be reached again");
            }
          });
      return;
    }
    restarting = fault.kind() == Action.Kind.RESTART;
    own.kill();
    run.struck(name, "is killed");
    if (restarting) {
      run.direction.later(fault.nanos(), this::restart);
    }
    killed();
  }

  private void restart() {
    restarting = false;
    if (!run.isEnding()) {
      run.struck(name, "starts again");
      start();
    }
  }
}
