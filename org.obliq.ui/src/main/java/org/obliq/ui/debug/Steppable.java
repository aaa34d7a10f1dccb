package org.obliq.ui.debug;

import org.eclipse.debug.core.DebugEvent;
import org.eclipse.debug.core.model.IStep;
import org.eclipse.debug.core.model.ISuspendResume;
import org.obliq.debug.session.DebugSession;

/** A thread, or one of its frames: the Debug view's commands mean the same on both. */
abstract class Steppable extends Element implements IStep, ISuspendResume {
  Steppable(ObliqTarget target) {
    super(target);
  }

  public abstract ObliqThread thread();

  @Override
  public boolean isSuspended() {
    return thread().stop() != null;
  }

  @Override
  public boolean canResume() {
    return isSuspended();
  }

  @Override
  public boolean canSuspend() {
    return !isSuspended() && !isTerminated();
  }

  @Override
  public void resume() {
    thread().go(null, DebugEvent.CLIENT_REQUEST);
  }

  @Override
  public void suspend() {
    thread().pause();
  }

  @Override
  public boolean isStepping() {
    return thread().isInStep();
  }

  @Override
  public boolean canStepInto() {
    return isSuspended();
  }

  @Override
  public boolean canStepOver() {
    return isSuspended();
  }

  @Override
  public boolean canStepReturn() {
    return isSuspended();
  }

  @Override
  public void stepInto() {
    thread().go(DebugSession.Stride.IN, DebugEvent.STEP_INTO);
  }

  @Override
  public void stepOver() {
    thread().go(DebugSession.Stride.OVER, DebugEvent.STEP_OVER);
  }

  @Override
  public void stepReturn() {
    thread().go(DebugSession.Stride.OUT, DebugEvent.STEP_RETURN);
  }

  @Override
  public boolean canTerminate() {
    return target().canTerminate();
  }
}
