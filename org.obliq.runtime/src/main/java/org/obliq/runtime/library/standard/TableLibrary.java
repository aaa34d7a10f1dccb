package org.obliq.runtime.library.standard;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Composite;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Resource;
import org.obliq.runtime.value.ValuePrinter;
import org.obliq.runtime.value.Values;

final class TableLibrary {
  private static final ExceptionValue MISSING = new ExceptionValue("table_missing");
  private static final String KIND = "a table";
  private static final String ALL = "All(K) All(V) ";

  private TableLibrary() {}

  /**
   * Equal when {@code is} says so. Values with state hash by identity, which a move or a journey
   * keeps.
   */
  private record Key(Object value) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && Values.identical(value, key.value);
    }

    @Override
    public int hashCode() {
      if (value instanceof Double real) {
        return real == 0 ? 0 : real.hashCode();
      }
      return value instanceof Located located ? located.identity().hashCode() : value.hashCode();
    }
  }

  private static final class Table extends Resource {
    final Map<Key, Object> entries = Collections.synchronizedMap(new LinkedHashMap<>());

    /** Keys and values in turn. */
    @Override
    public Contents contents(ObliqThread thread) {
      List<Object> parts = new ArrayList<>();
      entries.forEach((key, value) -> Collections.addAll(parts, key.value, value));
      return new Contents("table_new", parts.toArray());
    }

    @Override
    public void restore(Object[] parts) {
      for (int i = 1; i < parts.length; i += 2) {
        entries.put(new Key(parts[i - 1]), parts[i]);
      }
    }

    @Override
    public String kind() {
      return KIND;
    }
  }

  static Library declare() {
    Library table =
        new Library(
            "table",
            "Tables, keyed by is, in the order of insertion. Like an array, a table stays at its site. Each operation is atomic.");
    table.exception(MISSING, "A table has no such key.");
    table
        .procedure("new", ALL + "(): Table(K, V)", "An empty table.", a -> new Table())
        .asConstructor();
    table
        .action(
            "put",
            ALL + "(t: Table(K, V), k: K, v: V): Ok ! net_failure",
            "Sets the value of a key. A key that was there keeps its place.",
            a -> {
              entries(a).put(key(a), a.get(2));
              accessed(a, true, a.get(2));
            })
        .atOwner();
    table
        .procedure(
            "get",
            ALL + "(t: Table(K, V), k: K): V ! table_missing net_failure",
            "The value of a key.",
            a -> {
              Object value = entries(a).get(key(a));
              if (value == null) {
                throw MISSING.because(
                    "the table has no key " + ValuePrinter.print(a.thread(), a.get(1), 0));
              }
              return accessed(a, false, value);
            })
        .atOwner();
    table
        .procedure(
            "getOr",
            ALL + "(t: Table(K, V), k: K, otherwise: V): V ! net_failure",
            "The value of a key, or else the one given.",
            a -> accessed(a, false, entries(a).getOrDefault(key(a), a.get(2))))
        .atOwner();
    table
        .procedure(
            "has",
            ALL + "(t: Table(K, V), k: K): Bool ! net_failure",
            "Whether a key is there.",
            a -> accessed(a, false, entries(a).containsKey(key(a))))
        .atOwner();
    table
        .action(
            "remove",
            ALL + "(t: Table(K, V), k: K): Ok ! net_failure",
            "Removes a key, if it is there.",
            a -> {
              entries(a).remove(key(a));
              accessed(a, true, Ok.OK);
            })
        .atOwner();
    table
        .procedure(
            "size",
            ALL + "(t: Table(K, V)): Int ! net_failure",
            "The number of keys.",
            a -> entries(a).size())
        .atOwner();
    table.procedure(
        "keys",
        ALL + "(t: Table(K, V)): [K] ! net_failure",
        "A new local array of the keys.",
        a -> column(a, 0));
    table.procedure(
        "values",
        ALL + "(t: Table(K, V)): [V] ! net_failure",
        "A new local array of the values.",
        a -> column(a, 1));
    return table;
  }

  private static Map<Key, Object> entries(Arguments a) {
    return a.get(0, Table.class, KIND).entries;
  }

  private static Object accessed(Arguments a, boolean write, Object value) {
    a.thread().accessed(write, (Table) a.get(0), a.get(1), value);
    return value;
  }

  private static Key key(Arguments a) {
    return new Key(a.get(1));
  }

  private static LocalArray column(Arguments a, int column) {
    Composite.Contents contents =
        a.get(0) instanceof Resource table && table.kind().equals(KIND)
            ? table.contents(a.thread())
            : null;
    if (contents == null) {
      throw a.mismatch(0, KIND);
    }
    return new LocalArray(
        IntStream.range(0, contents.parts.length / 2)
            .mapToObj(i -> contents.parts[2 * i + column])
            .toArray());
  }
}
