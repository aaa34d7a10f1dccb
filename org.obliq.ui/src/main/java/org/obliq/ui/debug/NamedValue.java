package org.obliq.ui.debug;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.runtime.CoreException;
import org.obliq.debug.protocol.DataLocation;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.session.Container;
import org.obliq.debug.session.Variable;
import org.obliq.ui.breakpoints.Watchpoint;

/** A value of a stopped thread, with the term or the name that leads to it. */
public final class NamedValue {
  private final ThreadElement thread;
  private final String name;
  private final Variable variable;

  NamedValue(ThreadElement thread, String name, Variable variable) {
    this.thread = thread;
    this.name = name;
    this.variable = variable;
  }

  public boolean hasParts() {
    return variable.children() != null;
  }

  /** The first so many, and a last line if there are more. This may wait for a site. */
  List<Object> parts(int most) {
    Container holder = requireNonNull(variable.children());
    List<Object> parts = new ArrayList<>();
    try {
      int count = holder.size() > most ? most : 0;
      for (Variable part : thread.target().session().inspection().variables(holder, 0, count)) {
        parts.add(new NamedValue(thread, part.name(), part));
      }
      if (count > 0) {
        parts.add((holder.size() - count) + " more; Watch shows them all");
      }
    } catch (DebugException e) {
      parts.add(String.valueOf(e.getMessage()));
    }
    return parts;
  }

  /** Says whether it is a variable or a field, which alone can be watched. */
  public boolean toggleWatchpoint() throws CoreException {
    DataLocation location = variable.location();
    if (location != null) {
      Watchpoint.toggle(thread.target().session(), name, location);
    }
    return location != null;
  }

  @Override
  public String toString() {
    return name + " = " + variable.display();
  }
}
