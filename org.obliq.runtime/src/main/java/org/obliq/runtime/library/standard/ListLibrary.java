package org.obliq.runtime.library.standard;

import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.GrowableList;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Resource;

final class ListLibrary {
  private static final String ALL = "All(T) ";

  /** Stands for an index, where a simulation hears of the size. */
  private static final String SIZE = "size";

  private ListLibrary() {}

  static Library declare() {
    Library list =
        new Library(
            "list",
            "Lists that grow and shrink, quickly at both ends, indexed from 0. Like an array, a list stays at its site. Each operation is atomic.");
    list.procedure("new", ALL + "(): List(T)", "An empty list.", a -> new GrowableList())
        .asConstructor();
    list.procedure(
        "fromArray",
        ALL + "(a: [T]): List(T) ! net_failure",
        "A new list of an array's elements.",
        a -> {
          GrowableList made = new GrowableList();
          made.restore(a.array(0).elements(a.thread()));
          return made;
        });
    list.procedure(
        "toArray",
        ALL + "(l: List(T)): [T] ! net_failure",
        "A new local array of the elements, as for foreach.",
        a -> {
          if (!Resource.is(a.get(0), GrowableList.KIND)) {
            throw a.mismatch(0, GrowableList.KIND);
          }
          return LocalArray.packed(Resource.partsOf(a.thread(), a.get(0)));
        });
    atOwner(
        list,
        "size",
        "): Int",
        "The number of elements.",
        a -> {
          long size = list(a).size();
          a.thread().accessed(false, list(a), SIZE, size);
          return size;
        });
    atOwner(
        list,
        "get",
        ", i: Int): T",
        "The element at an index.",
        a -> {
          Object element = list(a).get(a.integer(1));
          a.thread().accessed(false, list(a), a.get(1), element);
          return element;
        });
    atOwner(
        list,
        "set",
        ", i: Int, x: T): Ok",
        "Replaces the element at an index.",
        a -> {
          list(a).set(a.integer(1), a.get(2));
          return wrote(a, a.integer(1), a.get(2));
        });
    atOwner(
        list,
        "add",
        ", x: T): Ok",
        "Puts x at the end.",
        a -> wrote(a, list(a).add(a.get(1)), a.get(1)));
    atOwner(
        list,
        "insert",
        ", i: Int, x: T): Ok",
        "Puts x before index i, which may be the size.",
        a -> {
          list(a).insert(a.integer(1), a.get(2));
          return wrote(a, a.integer(1), a.get(2));
        });
    atOwner(
        list,
        "remove",
        ", i: Int): T",
        "Takes out the element at an index.",
        a -> shrunk(a, list(a).remove(a.integer(1))));
    atOwner(
        list,
        "removeLast",
        "): T",
        "Takes out the last element.",
        a -> shrunk(a, list(a).removeLast()));
    atOwner(
        list,
        "clear",
        "): Ok",
        "Takes out all elements.",
        a -> {
          list(a).clear();
          return shrunk(a, Ok.OK);
        });
    return list;
  }

  /** The heading goes on after the parameter for the list. */
  private static void atOwner(
      Library list, String name, String heading, String doc, Library.Body body) {
    list.procedure(name, ALL + "(l: List(T)" + heading + " ! net_failure", doc, body).atOwner();
  }

  private static GrowableList list(Arguments a) {
    return a.get(0, GrowableList.class, GrowableList.KIND);
  }

  private static Object shrunk(Arguments a, Object result) {
    a.thread().accessed(true, list(a), SIZE, (long) list(a).size());
    return result;
  }

  private static Ok wrote(Arguments a, long index, Object element) {
    a.thread().accessed(true, list(a), index, element);
    return Ok.OK;
  }
}
