package org.obliq.runtime.compiler;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Closure;

/** The way from an interpreted loop into compiled code, at the start of a turn. */
public final class HotLoop {
  private final TieredRoutine routine;
  private final Term loop;
  private final Heat heat;
  private volatile @Nullable LoopUnit unit;

  public HotLoop(TieredRoutine routine, Term loop) {
    this.routine = routine;
    this.loop = loop;
    this.heat = new Heat(routine.eagerness);
  }

  /** Counts a turn that is about to begin, and tells whether to try {@link #finish}. */
  public boolean turn() {
    return heat.rise();
  }

  /**
   * Runs this turn and all that follow.
   *
   * @param state the frame's slots; then for {@code for} the index and its last value, and for
   *     {@code foreach} the array, the index and the array of results
   * @return the loop's result, or null when it cannot be compiled, or is to stop for a debugger
   */
  public @Nullable Object finish(ObliqThread thread, Closure closure, Object[] state) {
    if (thread.depth <= thread.watchedDepth || routine.watched) {
      return null;
    }
    Object[] slots = (Object[]) state[0];
    LoopUnit current = unit;
    if (current == null || !current.accepts(slots)) {
      current = new LoopUnit(routine, loop, slots, current);
      current.compile(thread);
      unit = current;
    }
    Compiled compiled = current.compiled;
    if (compiled == null) {
      heat.giveUp();
      return null;
    }
    return thread.settle(compiled.resume(thread, closure, state));
  }
}
