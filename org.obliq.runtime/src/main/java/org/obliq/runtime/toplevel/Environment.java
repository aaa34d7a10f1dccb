package org.obliq.runtime.toplevel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The top level's scope. It has a layer for each module, so that it can be rolled back, and keeps
 * nothing that a roll-back could not bring to light.
 */
class Environment {
  private final Map<String, Object> visible = new HashMap<>();

  /** One for each module, oldest first. What came before them all needs none. */
  private final List<Layer> layers = new ArrayList<>();

  record Module(String name, String library) {}

  /** The latest definition of a name in a layer, and what the name was before that layer. */
  private record Definition(Object bound, @Nullable Object hidden) {}

  /** What was defined from the start of a module to that of the next, in order. */
  private record Layer(Module module, Map<String, Definition> definitions) {}

  Environment() {}

  Environment(Environment original) {
    visible.putAll(original.visible);
    for (Layer layer : original.layers) {
      layers.add(new Layer(layer.module, new LinkedHashMap<>(layer.definitions)));
    }
  }

  /** Values, and cells for variables. */
  final Map<String, Object> bindings() {
    return Collections.unmodifiableMap(visible);
  }

  void define(String name, Object bound) {
    enter(name, bound);
  }

  private void enter(String name, Object bound) {
    Object hidden = visible.put(name, bound);
    if (!layers.isEmpty()) {
      Map<String, Definition> newest = layers.get(layers.size() - 1).definitions;
      Definition replaced = newest.remove(name);
      newest.put(name, new Definition(bound, replaced == null ? hidden : replaced.hidden));
    }
  }

  /** Binds or unbinds a name as if that had been so before all modules. */
  final void reset(String name, @Nullable Object bound) {
    visible.compute(name, (same, old) -> bound);
    layers.forEach(layer -> layer.definitions.remove(name));
  }

  private int indexOf(String moduleName) {
    int index = layers.size() - 1;
    while (index >= 0 && !layers.get(index).module.name.equals(moduleName)) {
      index--;
    }
    return index;
  }

  final boolean hasModule(String name) {
    return indexOf(name) >= 0;
  }

  final @Nullable Module newestModule() {
    return layers.isEmpty() ? null : layers.get(layers.size() - 1).module;
  }

  /** It replaces one of its name, as {@link #rollBack} does. */
  void begin(Module module) {
    undoFrom(indexOf(module.name));
    layers.add(new Layer(module, new LinkedHashMap<>()));
  }

  /** Turns a module's definitions into entries of its library. Each stays in its layer. */
  void close(Module module) {
    for (Layer layer : undoFrom(indexOf(module.name))) {
      layers.add(new Layer(layer.module, new LinkedHashMap<>()));
      layer.definitions.forEach(
          (name, definition) ->
              enter(name.indexOf('_') >= 0 ? name : module.library + "_" + name, definition.bound));
    }
  }

  /** Forgets a module, if it is loaded, and everything that came after it. */
  void rollBack(String name) {
    undoFrom(indexOf(name));
  }

  /** Says that no module is half loaded. */
  void settle() {}

  private List<Layer> undoFrom(int start) {
    if (start < 0) {
      return List.of();
    }
    List<Layer> undone = List.copyOf(layers.subList(start, layers.size()));
    while (layers.size() > start) {
      layers
          .remove(layers.size() - 1)
          .definitions
          .forEach((name, definition) -> visible.compute(name, (same, bound) -> definition.hidden));
    }
    return undone;
  }
}
