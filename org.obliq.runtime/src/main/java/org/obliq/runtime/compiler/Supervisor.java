package org.obliq.runtime.compiler;

import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;

/**
 * A debugger that lets code be compiled. Such code keeps its frame in a {@link Shadow}, and reports
 * only while its routine is {@link TieredRoutine#watched}, or its depth is within {@link
 * ObliqThread#watchedDepth}. Each report is about the thread's innermost frame.
 */
public interface Supervisor {
  /** Comes before any compiled code of the routine runs. */
  void compiling(TieredRoutine routine);

  void beforeStatement(ObliqThread thread);

  void afterCall(ObliqThread thread, Object result);

  /** A failure leaves a statement. This is always reported. */
  void failing(ObliqThread thread, Failure failure);
}
