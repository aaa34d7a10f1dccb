package org.obliq.runtime.library.standard;

import java.util.Objects;
import java.util.stream.IntStream;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Resource;
import org.obliq.runtime.value.Table;
import org.obliq.runtime.value.ValuePrinter;

final class TableLibrary {
  private static final ExceptionValue MISSING = new ExceptionValue("table_missing");

  private static final String ALL = "All(K) All(V) ";

  private TableLibrary() {}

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
              table(a).put(a.get(1), a.get(2));
              accessed(a, true, a.get(2));
            })
        .atOwner();
    table
        .procedure(
            "get",
            ALL + "(t: Table(K, V), k: K): V ! table_missing net_failure",
            "The value of a key.",
            a -> {
              Object value = table(a).get(a.get(1));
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
            a -> accessed(a, false, Objects.requireNonNullElse(table(a).get(a.get(1)), a.get(2))))
        .atOwner();
    table
        .procedure(
            "has",
            ALL + "(t: Table(K, V), k: K): Bool ! net_failure",
            "Whether a key is there.",
            a -> accessed(a, false, table(a).get(a.get(1)) != null))
        .atOwner();
    table
        .action(
            "remove",
            ALL + "(t: Table(K, V), k: K): Ok ! net_failure",
            "Removes a key, if it is there.",
            a -> {
              table(a).remove(a.get(1));
              accessed(a, true, Ok.OK);
            })
        .atOwner();
    table
        .procedure(
            "size",
            ALL + "(t: Table(K, V)): Int ! net_failure",
            "The number of keys.",
            a -> table(a).size())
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

  private static Table table(Arguments a) {
    return a.get(0, Table.class, Table.KIND);
  }

  private static Object accessed(Arguments a, boolean write, Object value) {
    a.thread().accessed(write, (Table) a.get(0), a.get(1), value);
    return value;
  }

  private static LocalArray column(Arguments a, int column) {
    if (a.get(0) instanceof Table local) {
      return LocalArray.packed(local.parts(column, 2));
    } else if (!Resource.is(a.get(0), Table.KIND)) {
      throw a.mismatch(0, Table.KIND);
    }
    Object[] parts = Resource.partsOf(a.thread(), a.get(0));
    return new LocalArray(
        IntStream.range(0, parts.length / 2).mapToObj(i -> parts[2 * i + column]).toArray());
  }
}
