package org.obliq.runtime.library.standard;

import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.ObliqArray;

final class ArrayLibrary {
  private ArrayLibrary() {}

  static Library declare() {
    Library array =
        new Library("array", "Arrays: of fixed size, indexed from 0, here or at another site.");
    array.procedure(
        "new",
        "All(T) (size: Int, init: T): [T]",
        "An array with the same value in every element.",
        a -> LocalArray.filled(ObliqArray.checkSize(a.integer(0)), a.get(1)));
    array.procedure(
        "gen",
        "All(T) (size: Int, p: (Int)->T): [T]",
        "An array of p(0), p(1) and so on.",
        a -> {
          Applicable generator = a.procedure(1);
          Object[] elements = new Object[ObliqArray.checkSize(a.integer(0))];
          for (int i = 0; i < elements.length; i++) {
            elements[i] = generator.apply(a.thread(), (long) i);
          }
          return LocalArray.packed(elements);
        });
    array.procedure(
        "#",
        "All(T) (a: [T]): Int ! net_failure",
        "The number of elements.",
        a -> (long) a.array(0).size());
    array.procedure(
        "get",
        "All(T) (a: [T], i: Int): T ! net_failure",
        "The same as a[i].",
        a -> a.array(0).get(a.thread(), a.integer(1)));
    array.action(
        "set",
        "All(T) (a: [T], i: Int, v: T): Ok ! net_failure",
        "The same as a[i] := v.",
        a -> a.array(0).set(a.thread(), a.integer(1), a.get(2)));
    array.procedure(
        "sub",
        "All(T) (a: [T], i: Int, n: Int): [T] ! net_failure",
        "The same as a[i for n]: a local copy of n elements.",
        a -> a.array(0).slice(a.thread(), a.integer(1), a.integer(2)));
    array.action(
        "upd",
        "All(T) (a: [T], i: Int, n: Int, b: [T]): Ok ! net_failure",
        "The same as a[i for n] := b, which takes the first n elements of b.",
        a -> a.array(0).update(a.thread(), a.integer(1), a.integer(2), a.array(3)));
    array.procedure(
        "@",
        "All(T) (a: [T], b: [T]): [T] ! net_failure",
        "A new local array with the elements of both.",
        a -> a.array(0).concat(a.thread(), a.array(1)));
    return array;
  }
}
