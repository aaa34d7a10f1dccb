package org.obliq.dsl.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names in force as the checker moves through a file, and a record of where each was. Leaving a
 * block, closing a module and rolling one back all unwind the same trail.
 */
public final class Scope {
  private final Map<Key, Entry> visible = new HashMap<>();
  private final List<Entry> trail = new ArrayList<>();
  private final List<Entry> history = new ArrayList<>();

  /** Types and terms have separate names. */
  private record Key(String name, boolean type) {}

  /** A name, perhaps qualified, and the stretch of the file in which it has this meaning. */
  static final class Entry {
    final String name;
    final Symbol symbol;
    private final int from;
    private final @Nullable Entry hidden;
    private int to = Integer.MAX_VALUE;

    private Entry(String name, Symbol symbol, int from, @Nullable Entry hidden) {
      this.name = name;
      this.symbol = symbol;
      this.from = from;
      this.hidden = hidden;
    }
  }

  void bind(String name, Symbol symbol, int from) {
    Key key = new Key(name, symbol.isType());
    Entry entry = new Entry(name, symbol, from, visible.get(key));
    visible.put(key, entry);
    trail.add(entry);
    history.add(entry);
  }

  @Nullable Symbol find(String name, boolean type) {
    Entry entry = visible.get(new Key(name, type));
    return entry == null ? Builtins.find(name, type) : entry.symbol;
  }

  int mark() {
    return trail.size();
  }

  /** The entries since a mark, oldest first. */
  List<Entry> since(int mark) {
    return List.copyOf(trail.subList(Math.min(mark, trail.size()), trail.size()));
  }

  /** Ends the entries since a mark at an offset. */
  void unwind(int mark, int offset) {
    while (trail.size() > mark) {
      Entry entry = trail.remove(trail.size() - 1);
      entry.to = offset;
      visible.compute(new Key(entry.name, entry.symbol.isType()), (key, old) -> entry.hidden);
    }
  }

  /** The names of terms or of types at an offset: built-in ones first, the innermost last. */
  public Map<String, Symbol> at(int offset, boolean types) {
    Map<String, Symbol> names = new LinkedHashMap<>(Builtins.all(types));
    for (Entry entry : history) {
      if (entry.symbol.isType() == types && entry.from <= offset && offset < entry.to) {
        names.remove(entry.name);
        names.put(entry.name, entry.symbol);
      }
    }
    return names;
  }
}
