package org.obliq.ui.debug;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugEvent;
import org.eclipse.debug.core.model.IValue;
import org.eclipse.debug.core.model.IVariable;
import org.eclipse.debug.ui.actions.IWatchExpressionFactoryAdapter;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.statushandlers.StatusManager;
import org.obliq.debug.protocol.DataLocation;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.session.Container;
import org.obliq.debug.session.StackFrame;
import org.obliq.debug.session.Variable;

/** A variable, a field or an element. */
final class ObliqVariable extends Element implements IVariable, IWatchExpressionFactoryAdapter {
  private final ThreadElement thread;
  private final VariableList members;
  private volatile Variable variable;
  private volatile boolean changed;

  ObliqVariable(ThreadElement thread, Variable variable) {
    super(thread.target());
    this.thread = thread;
    this.variable = variable;
    this.members = new VariableList(thread);
  }

  ObliqVariable showing(Variable now) {
    changed = !now.display().equals(variable.display());
    variable = now;
    return this;
  }

  /** Whether its value, or the variable itself, is at another site than its frame. */
  boolean isElsewhere() {
    Container holder = variable.parent();
    StackFrame frame = holder == null ? null : holder.frame();
    DataLocation location = variable.location();
    return frame != null
        && Stream.of(variable.site(), location == null ? null : location.owner().name())
            .anyMatch(site -> site != null && !site.equals(frame.site().name()));
  }

  Variable variable() {
    return variable;
  }

  @Override
  public String getName() {
    return variable.name();
  }

  @Override
  public IValue getValue() {
    Container parts = variable.children();
    return parts != null && parts.size() >= 0
        ? new ValueElement.Array(thread, variable, members)
        : new ValueElement(thread, variable, members);
  }

  @Override
  public String getReferenceTypeName() {
    return variable.type();
  }

  @Override
  public boolean hasValueChanged() {
    return changed;
  }

  @Override
  public boolean supportsValueModification() {
    return variable.isWritable() && variable.parent() != null && thread.isSuspended();
  }

  @Override
  public void setValue(String term) throws org.eclipse.debug.core.DebugException {
    if (Display.getCurrent() != null) {
      Job.create(
              "Setting " + getName(),
              (ICoreRunnable)
                  monitor -> {
                    try {
                      setValue(term);
                    } catch (CoreException refusal) {
                      StatusManager.getManager().handle(refusal.getStatus(), StatusManager.SHOW);
                    }
                  })
          .schedule();
      return;
    }
    try {
      Variable unused =
          target()
              .session()
              .inspection()
              .assign(requireNonNull(variable.parent()), getName(), term);
    } catch (DebugException refusal) {
      throw new org.eclipse.debug.core.DebugException(
          Status.error(getName() + " cannot be set: " + refusal.getMessage()));
    }
    // Other names may lead to the same place.
    target().valuesChanged();
    fireChangeEvent(DebugEvent.CONTENT);
    Arrays.stream(thread.getStackFrames())
        .forEach(frame -> ((ObliqFrame) frame).fireChangeEvent(DebugEvent.CONTENT));
  }

  @Override
  public void setValue(IValue value) throws org.eclipse.debug.core.DebugException {
    setValue(value.getValueString());
  }

  @Override
  public boolean verifyValue(String term) {
    return !term.isBlank();
  }

  @Override
  public boolean verifyValue(IValue value) {
    return false;
  }

  @Override
  public String createWatchExpression(IVariable self) {
    return Objects.requireNonNullElse(variable.path(), getName());
  }
}
