package org.obliq.ui.debug;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import org.eclipse.debug.core.model.IIndexedValue;
import org.eclipse.debug.core.model.IValue;
import org.eclipse.debug.core.model.IVariable;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.session.Container;
import org.obliq.debug.session.Variable;

/** A value, with the site that owns it. Its parts are read from there when they are asked for. */
class ValueElement extends Element implements IValue {
  final Variable variable;
  private final VariableList members;

  /** Eclipse shows a large one in ranges. */
  static final class Array extends ValueElement implements IIndexedValue {
    Array(ThreadElement thread, Variable variable, VariableList members) {
      super(thread, variable, members);
    }

    @Override
    public int getSize() {
      return requireNonNull(variable.children()).size();
    }

    @Override
    public int getInitialOffset() {
      return 0;
    }

    @Override
    public @Nullable IVariable getVariable(int index) {
      return Arrays.stream(getVariables(index, 1)).findFirst().orElse(null);
    }
  }

  ValueElement(ThreadElement thread, Variable variable, VariableList members) {
    super(thread.target());
    this.variable = variable;
    this.members = members;
  }

  /** A count of 0 asks for all. */
  public IVariable[] getVariables(int start, int count) {
    Container parts = variable.children();
    return parts == null
        ? new IVariable[0]
        : members.read(
            start + "+" + count, session -> session.inspection().variables(parts, start, count));
  }

  @Override
  public IVariable[] getVariables() {
    return getVariables(0, 0);
  }

  @Override
  public boolean hasVariables() {
    return variable.children() != null;
  }

  @Override
  public String getValueString() {
    return variable.display();
  }

  @Override
  public String getReferenceTypeName() {
    return variable.type();
  }

  @Override
  public boolean isAllocated() {
    return true;
  }

  /** This may wait for a site. */
  String inFull() {
    Container holder = variable.parent();
    try {
      boolean cut = holder != null && variable.type().equals("text") && variable.children() != null;
      return requireNonNullElse(
              cut
                  ? target()
                      .session()
                      .inspection()
                      .variable(requireNonNull(holder), variable.name())
                  : null,
              variable)
          .inFull();
    } catch (DebugException resumedMeanwhile) {
      return variable.display();
    }
  }
}
