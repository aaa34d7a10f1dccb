package org.obliq.runtime.toplevel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The top level's scope: a log of definitions and modules, which can be rolled back. */
final class Environment {
  private final Map<String, Object> visible = new HashMap<>();
  private final List<Definition> log = new ArrayList<>();
  private final List<Module> modules = new ArrayList<>();

  private record Definition(String name, Object bound, @Nullable Object hidden) {}

  /** A module's definitions are those from {@code start} on. */
  record Module(String name, String library, int start) {}

  /** Values, and cells for variables. */
  Map<String, Object> bindings() {
    return Collections.unmodifiableMap(visible);
  }

  void define(String name, Object bound) {
    log.add(new Definition(name, bound, visible.put(name, bound)));
  }

  @Nullable Module module(String name) {
    for (Module module : modules) {
      if (module.name.equals(name)) {
        return module;
      }
    }
    return null;
  }

  @Nullable Module newestModule() {
    return modules.isEmpty() ? null : modules.get(modules.size() - 1);
  }

  Module begin(String name, String library) {
    Module module = new Module(name, library, log.size());
    modules.add(module);
    return module;
  }

  /** Turns a module's definitions into entries of its library. Each keeps its place in the log. */
  void close(Module module) {
    if (modules.contains(module)) {
      for (Definition definition : undoFrom(module.start)) {
        boolean qualified = definition.name.indexOf('_') >= 0;
        define(
            qualified ? definition.name : module.library + "_" + definition.name, definition.bound);
      }
    }
  }

  /** Forgets a module, if it is loaded, and everything that came after it. */
  void rollBack(String name) {
    Module module = module(name);
    if (module != null) {
      undoFrom(module.start);
      modules.subList(modules.indexOf(module), modules.size()).clear();
    }
  }

  private List<Definition> undoFrom(int start) {
    List<Definition> undone = List.copyOf(log.subList(start, log.size()));
    while (log.size() > start) {
      Definition last = log.remove(log.size() - 1);
      visible.compute(last.name, (name, bound) -> last.hidden);
    }
    return undone;
  }
}
