package org.obliq.ui.debug;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.debug.core.DebugEvent;
import org.eclipse.debug.core.model.IRegisterGroup;
import org.eclipse.debug.core.model.IStackFrame;
import org.eclipse.debug.core.model.IThread;
import org.eclipse.debug.core.model.IVariable;
import org.eclipse.debug.ui.DebugUITools;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.session.StackFrame;
import org.obliq.debug.session.Variable;

/** A call in progress at one site. */
public final class ObliqFrame extends Steppable implements IStackFrame {
  private final ThreadElement thread;
  private final VariableList variables;
  private volatile StackFrame frame;

  ObliqFrame(ThreadElement thread, StackFrame frame) {
    super(thread.target());
    this.thread = thread;
    this.frame = frame;
    this.variables = new VariableList(thread);
  }

  /** What stays the same while a call lasts. */
  static Object identity(StackFrame frame) {
    return List.of(
        frame.label(),
        frame.level(),
        frame.depth(),
        Optional.ofNullable(frame.place()).map(Place::source));
  }

  ObliqFrame showing(StackFrame now) {
    frame = now;
    return this;
  }

  StackFrame frame() {
    return frame;
  }

  /**
   * For a hover: the value of a path such as {@code a.b} in the selected frame, if that is in this
   * file.
   */
  public static Optional<String> look(Path file, String path) {
    if (!(DebugUITools.getDebugContext() instanceof ObliqFrame selected)
        || !selected.isSuspended()) {
      return Optional.empty();
    }
    Place place = selected.frame.place();
    try {
      return place == null || !place.source().baseName().equals(String.valueOf(file.getFileName()))
          ? Optional.empty()
          : Optional.ofNullable(selected.target().session().inspection().look(selected.frame, path))
              .map(found -> path + " = " + found.display());
    } catch (DebugException resumedMeanwhile) {
      return Optional.empty();
    }
  }

  @Override
  public ThreadElement thread() {
    return thread;
  }

  @Override
  public boolean isSuspended() {
    return super.isSuspended() && thread.hasFrame(this);
  }

  /** As in Java, the frames above the selected one return too. */
  @Override
  public void stepReturn() {
    if (equals(thread.getTopStackFrame())) {
      super.stepReturn();
    } else {
      thread.go(DebugEvent.STEP_RETURN, session -> session.stepOut(frame));
    }
  }

  @Override
  public IThread getThread() {
    return thread;
  }

  @Override
  public String getName() {
    return frame.label();
  }

  @Override
  public IVariable[] getVariables() {
    return variables.read(
        "",
        session ->
            session.inspection().scopes(frame).stream()
                .flatMap(scope -> session.inspection().variables(scope, 0, 0).stream())
                .collect(
                    Collectors.toMap(
                        Variable::name,
                        Function.identity(),
                        (inner, hidden) -> inner,
                        LinkedHashMap::new))
                .values()
                .stream()
                .toList());
  }

  @Override
  public boolean hasVariables() {
    return isSuspended() && !frame.scopes().isEmpty();
  }

  @Override
  public int getLineNumber() {
    Place place = frame.place();
    return place == null ? -1 : place.line();
  }

  @Override
  public int getCharStart() {
    return -1;
  }

  @Override
  public int getCharEnd() {
    return -1;
  }

  @Override
  public IRegisterGroup[] getRegisterGroups() {
    return new IRegisterGroup[0];
  }

  @Override
  public boolean hasRegisterGroups() {
    return false;
  }
}
