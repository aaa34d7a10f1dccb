package org.obliq.debug.agent;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.runtime.Site;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.resolve.Variable;

/** The identifiers that a frame can see, each bound to a value or to a cell. */
final class Scopes {
  private final Supplier<Map<String, Object>> topLevel;
  private final Set<String> enablers;

  /** What the user has defined while evaluating. */
  final Map<String, Object> definitions = new ConcurrentHashMap<>();

  Scopes(Site site, Supplier<Map<String, Object>> topLevel) {
    this.topLevel = topLevel;
    this.enablers = site.enablers().keySet();
  }

  /** Code from another site was written under another top level. */
  private static boolean seesGlobals(@Nullable Activation activation) {
    return activation == null || !activation.frame.closure.routine.isVisiting();
  }

  static List<String> names(Activation activation) {
    List<String> names = new ArrayList<>(List.of(AgentProtocol.LOCALS));
    if (!activation.code().captured().isEmpty()) {
      names.add(AgentProtocol.FREE);
    }
    if (seesGlobals(activation)) {
      names.add(AgentProtocol.GLOBALS);
    }
    return names;
  }

  /** The variables in scope that nothing hides, oldest first. */
  static List<Variable> locals(Activation activation) {
    DebugHook.Statement statement = activation.statement;
    Deque<Variable> locals = new ArrayDeque<>();
    Set<String> seen = new HashSet<>();
    for (Variable variable = statement == null ? null : statement.scope;
        variable != null;
        variable = variable.previous()) {
      if (activation.frame.slots[variable.slot()] != null && seen.add(variable.name())) {
        locals.addFirst(variable);
      }
    }
    return List.copyOf(locals);
  }

  /** What the program has defined at the top level, by name. */
  Map<String, Object> globals() {
    Map<String, Object> globals = new TreeMap<>(everything());
    globals.keySet().removeAll(enablers);
    return globals;
  }

  /** The top level's thread may be defining something meanwhile. */
  private Map<String, Object> everything() {
    while (true) {
      try {
        return new HashMap<>(topLevel.get());
      } catch (ConcurrentModificationException e) {
        Thread.onSpinWait();
      }
    }
  }

  /** A new map of all that an expression can name in a frame, or else at the top level. */
  Map<String, Object> environment(@Nullable Activation activation) {
    Map<String, Object> environment = seesGlobals(activation) ? everything() : new HashMap<>();
    environment.putAll(definitions);
    if (activation != null) {
      environment.putAll(own(activation));
    }
    return environment;
  }

  /** A frame's free identifiers and locals. */
  static Map<String, Object> own(Activation activation) {
    Map<String, Object> own = new LinkedHashMap<>();
    List<String> free = activation.code().captured();
    for (int i = 0; i < free.size(); i++) {
      own.put(free.get(i), activation.frame.closure.captured[i]);
    }
    locals(activation)
        .forEach(local -> own.put(local.name(), activation.frame.slots[local.slot()]));
    return own;
  }

  /** What a name that a frame's code uses is bound to, unless it is a library's. */
  static @Nullable Object find(Activation activation, String name) {
    DebugHook.Statement statement = activation.statement;
    for (Variable variable = statement == null ? null : statement.scope;
        variable != null;
        variable = variable.previous()) {
      Object bound = activation.frame.slots[variable.slot()];
      if (bound != null && variable.name().equals(name)) {
        return bound;
      }
    }
    int free = activation.code().captured().indexOf(name);
    return free < 0 ? null : activation.frame.closure.captured[free];
  }
}
