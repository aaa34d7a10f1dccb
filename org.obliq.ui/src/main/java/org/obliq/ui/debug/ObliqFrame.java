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
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.session.StackFrame;
import org.obliq.debug.session.Variable;

/** A call in progress at one site. */
public final class ObliqFrame extends Steppable implements IStackFrame {
  private final ThreadElement thread;
  private final VariableList variables;
  private volatile StackFrame frame;

  /** Where the editor shows it: in its file as that is now, unless that has lost the line. */
  private volatile @Nullable Place shown;

  ObliqFrame(ThreadElement thread, StackFrame frame) {
    super(thread.target());
    this.thread = thread;
    this.frame = frame;
    this.variables = new VariableList(thread);
  }

  /** What stays the same while a call lasts. */
  static Object identity(StackFrame frame, @Nullable Place shown) {
    // Eclipse remembers the editor for a frame, so another text makes it another frame.
    return List.of(
        frame.label(), frame.level(), frame.depth(), Optional.ofNullable(shown).map(Place::source));
  }

  Object identity() {
    return identity(frame, shown);
  }

  @Nullable Place shown() {
    return shown;
  }

  ObliqFrame showing(StackFrame now, @Nullable Place where) {
    frame = now;
    shown = where;
    return this;
  }

  StackFrame frame() {
    return frame;
  }

  /**
   * For a hover: the value of a path such as {@code a.b} in the selected frame, if that is in this
   * file.
   */
  public static @Nullable NamedValue look(Path file, String path) {
    if (!(DebugUITools.getDebugContext() instanceof ObliqFrame selected)
        || !selected.isSuspended()) {
      return null;
    }
    Place place = selected.frame.place();
    try {
      Variable found =
          place == null || !place.source().baseName().equals(String.valueOf(file.getFileName()))
              ? null
              : selected.target().session().inspection().look(selected.frame, path);
      return found == null ? null : new NamedValue(selected.thread, path, found);
    } catch (DebugException resumedMeanwhile) {
      return null;
    }
  }

  /** A term's {@link NamedValue} in the selected frame, or a sentence on why it has none. */
  public static Object evaluate(String term) {
    if (!(DebugUITools.getDebugContext() instanceof ObliqFrame selected)
        || !selected.isSuspended()) {
      return "Select a frame of a suspended thread first.";
    }
    try {
      return new NamedValue(
          selected.thread,
          term,
          selected.target().session().inspection().evaluate(selected.frame, term));
    } catch (DebugException e) {
      return String.valueOf(e.getMessage());
    }
  }

  @Override
  public void stepOver() {
    if (equals(thread.getTopStackFrame())) {
      super.stepOver();
    } else {
      thread.go(DebugEvent.STEP_OVER, session -> session.stepOver(frame));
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
    Place place = shown;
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
