package org.obliq.ui.breakpoints;

import java.util.Arrays;
import java.util.stream.Stream;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.model.IBreakpoint;
import org.obliq.debug.session.BreakpointOptions;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.Target;

/** A breakpoint on a line, on failures or on writes. Its marker keeps it across restarts. */
public interface ObliqBreakpoint extends IBreakpoint {
  String MODEL = "org.obliq.debug";
  String CONDITION = "org.obliq.condition";
  String HIT_COUNT = "org.obliq.hitCount";
  String LOG_MESSAGE = "org.obliq.logMessage";

  /** What it is on, as in {@code server.obl [line: 3]}. */
  String subject();

  Target target(DebugSession session);

  default boolean appliesTo(DebugSession session) {
    return true;
  }

  default String option(String attribute) {
    return getMarker().getAttribute(attribute, "");
  }

  default BreakpointOptions options() {
    return new BreakpointOptions(option(CONDITION), option(HIT_COUNT), option(LOG_MESSAGE));
  }

  default String label() {
    return subject()
        + (option(CONDITION).isEmpty() ? "" : " [if " + option(CONDITION) + "]")
        + (option(HIT_COUNT).isEmpty() ? "" : " [hit count: " + option(HIT_COUNT) + "]")
        + (option(LOG_MESSAGE).isEmpty() ? "" : " [logs]");
  }

  static Stream<ObliqBreakpoint> all() {
    return Arrays.stream(DebugPlugin.getDefault().getBreakpointManager().getBreakpoints(MODEL))
        .map(ObliqBreakpoint.class::cast);
  }
}
