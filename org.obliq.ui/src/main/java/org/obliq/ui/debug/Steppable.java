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

  public abstract ThreadElement thread();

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
    thread().go(DebugEvent.CLIENT_REQUEST, session -> session.resume(thread().id()));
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
    step(DebugEvent.STEP_INTO, DebugSession.Stride.IN);
  }

  @Override
  public void stepOver() {
    step(DebugEvent.STEP_OVER, DebugSession.Stride.OVER);
  }

  @Override
  public void stepReturn() {
    step(DebugEvent.STEP_RETURN, DebugSession.Stride.OUT);
  }

  private void step(int detail, DebugSession.Stride stride) {
    thread().go(detail, session -> session.step(thread().id(), stride));
  }

  @Override
  public boolean canTerminate() {
    return target().canTerminate();
  }
}
