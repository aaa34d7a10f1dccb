package org.obliq.dsl.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The top level's modules, kept as the runtime keeps them. */
final class Modules {
  /** Files that load each other twice over could otherwise take exponential time. */
  private static final int MOST_LOADS = 10_000;

  private final Scope scope;
  private final List<Module> loaded = new ArrayList<>();
  private final Map<String, Symbol> inherited = new HashMap<>();
  private @Nullable Module open;
  private int loads;
  private boolean incomplete;

  private record Module(Symbol symbol, String library, int mark) {}

  Modules(Scope scope) {
    this.scope = scope;
  }

  /** Takes over the libraries that were made before this file began. */
  void inherit(Map<String, Symbol> libraries, boolean someAreMissing) {
    inherited.putAll(libraries);
    incomplete = someAreMissing;
  }

  /** The libraries that modules have made, by name. */
  Map<String, Symbol> libraries() {
    Map<String, Symbol> libraries = new HashMap<>();
    loaded.forEach(module -> libraries.putIfAbsent(module.library(), module.symbol()));
    return libraries;
  }

  /** Whether some file could not be read, so that any name might be defined. */
  boolean isIncomplete() {
    return incomplete;
  }

  @Nullable Symbol named(String name) {
    int index = indexOf(name);
    return index < 0 ? null : loaded.get(index).symbol();
  }

  /** The built-in library of this name, or else the first module that makes one. */
  @Nullable Symbol library(String name) {
    Symbol builtin = Builtins.library(name);
    return builtin != null
        ? builtin
        : loaded.stream()
            .filter(m -> m.library().equals(name))
            .map(Module::symbol)
            .findFirst()
            .orElse(inherited.get(name));
  }

  /** Applies an effect that takes hold at an offset of the file being checked. */
  void apply(Effect effect, int offset) {
    if (effect instanceof Effect.Define define) {
      scope.bind(define.symbol().name(), define.symbol(), offset);
    } else if (effect instanceof Effect.Load load) {
      if (load.module() == null || indexOf(load.module()) < 0) {
        replay(load.file(), offset);
      }
    } else if (effect instanceof Effect.Begin begin) {
      rollBack(begin.module().name(), offset);
      open = new Module(begin.module(), begin.library(), scope.mark());
      loaded.add(open);
    } else if (effect instanceof Effect.RollBack back) {
      rollBack(back.module(), offset);
    } else if (!loaded.isEmpty()) {
      close(open != null ? open : loaded.get(loaded.size() - 1), offset);
      open = null;
    }
  }

  private void replay(@Nullable Analysis file, int offset) {
    if (file == null || ++loads > MOST_LOADS) {
      incomplete = true;
      return;
    }
    Module outer = open;
    open = null;
    file.effects.forEach(effect -> apply(effect, offset));
    open = outer;
    incomplete |= !file.tree().problems().isEmpty();
  }

  private void close(Module module, int offset) {
    if (loaded.contains(module)) {
      List<Scope.Entry> entries = scope.since(module.mark());
      scope.unwind(module.mark(), offset);
      for (Scope.Entry entry : entries) {
        boolean qualified = entry.name.indexOf('_') >= 0;
        scope.bind(
            qualified ? entry.name : module.library() + "_" + entry.name, entry.symbol, offset);
      }
    }
  }

  private void rollBack(String name, int offset) {
    int index = indexOf(name);
    if (index >= 0) {
      scope.unwind(loaded.get(index).mark(), offset);
      loaded.subList(index, loaded.size()).clear();
    }
  }

  private int indexOf(String name) {
    int index = loaded.size() - 1;
    while (index >= 0 && !loaded.get(index).symbol().name().equals(name)) {
      index--;
    }
    return index;
  }
}
