package org.obliq.ui.debug;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.debug.core.model.IVariable;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.Variable;

/**
 * The variables of a frame or a value. Each stays the same object from stop to stop, which is how
 * Eclipse keeps it expanded and shows that it has changed.
 */
final class VariableList {
  private final ThreadElement thread;
  private final Map<String, ObliqVariable> byName = new HashMap<>();
  private final Map<String, List<IVariable>> pages = new HashMap<>();
  private int epoch;

  VariableList(ThreadElement thread) {
    this.thread = thread;
  }

  /** Reads a page once for each stop. A table's keys may look alike. */
  synchronized IVariable[] read(String page, Function<DebugSession, List<Variable>> reader) {
    int now = thread.target().epoch();
    if (epoch != now) {
      epoch = now;
      pages.clear();
    }
    if (!pages.containsKey(page) && thread.isSuspended()) {
      try {
        Set<String> seen = new HashSet<>();
        pages.put(
            page,
            reader.apply(thread.target().session()).stream()
                .map(
                    variable ->
                        seen.add(variable.name())
                            ? adopt(variable)
                            : new ObliqVariable(thread, variable))
                .toList());
      } catch (DebugException e) {
        // Views go on asking for a while after a thread has left the stop that they show.
        if (thread.isSuspended() && thread.target().epoch() == now) {
          Notices.print("Variables could not be read: " + e.getMessage());
        }
      }
    }
    return pages.getOrDefault(page, List.of()).toArray(IVariable[]::new);
  }

  private IVariable adopt(Variable variable) {
    return byName
        .computeIfAbsent(variable.name(), name -> new ObliqVariable(thread, variable))
        .showing(variable);
  }
}
