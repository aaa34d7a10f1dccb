package org.obliq.ui.debug;

import java.util.List;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.model.IDebugElement;
import org.eclipse.debug.core.model.IValue;
import org.eclipse.debug.core.model.IWatchExpressionDelegate;
import org.eclipse.debug.core.model.IWatchExpressionListener;
import org.eclipse.debug.core.model.IWatchExpressionResult;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.session.Variable;

/** Evaluates the terms of the Expressions view, in the selected frame and at its site. */
public final class Watches implements IWatchExpressionDelegate {
  private record Result(String term, @Nullable IValue value, List<String> errors)
      implements IWatchExpressionResult {
    @Override
    public @Nullable IValue getValue() {
      return value;
    }

    @Override
    public boolean hasErrors() {
      return !errors.isEmpty();
    }

    @Override
    public String[] getErrorMessages() {
      return errors.toArray(String[]::new);
    }

    @Override
    public String getExpressionText() {
      return term;
    }

    @Override
    public org.eclipse.debug.core.@Nullable DebugException getException() {
      return null;
    }
  }

  @Override
  public void evaluateExpression(
      String term, IDebugElement context, IWatchExpressionListener listener) {
    Object place = context instanceof ThreadElement thread ? thread.getTopStackFrame() : context;
    if (!(place instanceof ObliqFrame frame) || !frame.isSuspended()) {
      listener.watchEvaluationFinished(null);
      return;
    }
    Job.createSystem(
            "Evaluating " + term,
            (ICoreRunnable) monitor -> listener.watchEvaluationFinished(evaluate(term, frame)))
        .schedule();
  }

  private static Result evaluate(String term, ObliqFrame frame) {
    try {
      Variable result = frame.target().session().inspection().evaluate(frame.frame(), term);
      return new Result(term, new ObliqVariable(frame.thread(), result).getValue(), List.of());
    } catch (DebugException e) {
      return new Result(term, null, List.of(String.valueOf(e.getMessage())));
    }
  }
}
