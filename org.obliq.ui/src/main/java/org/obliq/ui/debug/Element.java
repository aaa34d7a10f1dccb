package org.obliq.ui.debug;

import org.eclipse.debug.core.model.DebugElement;
import org.eclipse.debug.core.model.IDebugTarget;
import org.jspecify.annotations.Nullable;
import org.obliq.ui.breakpoints.ObliqBreakpoint;

/** A part of the debug model. */
abstract class Element extends DebugElement {
  Element(@Nullable IDebugTarget target) {
    super(target);
  }

  @Override
  public String getModelIdentifier() {
    return ObliqBreakpoint.MODEL;
  }

  public ObliqTarget target() {
    return (ObliqTarget) getDebugTarget();
  }

  public boolean canTerminate() {
    return !isTerminated();
  }

  public boolean isTerminated() {
    return target().hasEnded();
  }

  public void terminate() {
    target().session().close();
  }
}
