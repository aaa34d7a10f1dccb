package org.obliq.runtime.resolve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The identifiers of a function while it is being resolved. */
final class FunctionScope {
  /** Under this name, which no program can write, a method's self is found by {@code watch}. */
  static final String SELF = "(self)";

  final @Nullable FunctionScope outer;
  final Map<String, Reference.Captured> captured = new LinkedHashMap<>();
  final List<Reference> captures = new ArrayList<>();
  @Nullable Variable newest;
  @Nullable Variable self;
  int frameSize;
  int loopDepth;

  /** For each name, the variables that it has been bound to, the visible one on top. */
  private final Map<String, Deque<Variable>> visible = new HashMap<>();

  FunctionScope(@Nullable FunctionScope outer) {
    this.outer = outer;
  }

  Variable declare(String name, boolean mutable) {
    Variable variable = new Variable(name, frameSize++, mutable, newest);
    visible.computeIfAbsent(name, unused -> new ArrayDeque<>(1)).push(variable);
    variable.inLoop = loopDepth > 0;
    newest = variable;
    return variable;
  }

  /** Ends the scope of everything declared after the mark. */
  void popTo(@Nullable Variable mark) {
    while (newest != null && newest != mark) {
      requireNonNull(visible.get(newest.name())).pop();
      newest = newest.previous();
    }
  }

  /** Finds a name here or further out, and captures it in every function on the way. */
  @Nullable Reference find(String name, Set<String> outside) {
    Deque<Variable> bound = visible.get(name);
    Variable local = name.equals(SELF) ? self : bound == null ? null : bound.peek();
    if (local != null) {
      return local;
    } else if (captured.containsKey(name)) {
      return captured.get(name);
    } else if (outer == null) {
      return outside.contains(name) ? capture(name) : null;
    }
    Reference source = outer.find(name, outside);
    if (source == null) {
      return null;
    } else if (source instanceof Variable variable) {
      variable.shared = true;
    }
    captures.add(source);
    return capture(name);
  }

  Reference.Captured capture(String name) {
    Reference.Captured reference = new Reference.Captured(captured.size());
    captured.put(name, reference);
    return reference;
  }

  /** The names in scope, innermost first. */
  List<String> names() {
    List<String> names = new ArrayList<>();
    for (FunctionScope scope = this; scope != null; scope = scope.outer) {
      for (Variable variable = scope.newest; variable != null; variable = variable.previous()) {
        names.add(variable.name());
      }
    }
    return names;
  }
}
