package org.obliq.runtime.library.standard;

import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Ok;

final class SeqLibrary {
  private SeqLibrary() {}

  static Library declare() {
    Library seq =
        new Library(
            "seq",
            "Lazy sequences, which may be endless. One is computed afresh each time it is gone through, and travels as a copy.");
    seq.procedure(
            "empty", "All(T) (): Seq(T)", "A sequence of nothing.", a -> new Seq("range", 1L, 0L))
        .asConstructor();
    seq.procedure(
        "range",
        "(first: Int, last: Int): Seq(Int)",
        "The integers from first to last, both included.",
        a -> new Seq("range", a.integer(0), a.integer(1)));
    seq.procedure(
        "from",
        "(first: Int): Seq(Int)",
        "The integers from first on.",
        a -> new Seq("range", a.integer(0), Long.MAX_VALUE));
    seq.procedure(
        "of",
        "All(T) (a: [T]): Seq(T)",
        "The elements that an array has when the sequence is gone through.",
        a -> new Seq("of", a.array(0), Ok.OK));
    seq.procedure(
        "iterate",
        "All(T) (first: T, f: (T)->T): Seq(T)",
        "first, f(first), f(f(first)) and so on.",
        a -> new Seq("iterate", a.get(0), a.procedure(1)));
    seq.procedure(
        "map",
        "All(T) All(U) (s: Seq(T), f: (T)->U): Seq(U)",
        "f of each element.",
        a -> new Seq("map", seq(a, 0), a.procedure(1)));
    seq.procedure(
        "filter",
        "All(T) (s: Seq(T), test: (T)->Bool): Seq(T)",
        "The elements that pass a test.",
        a -> new Seq("filter", seq(a, 0), a.procedure(1)));
    seq.procedure(
        "take",
        "All(T) (s: Seq(T), n: Int): Seq(T)",
        "The first n elements, or as many as there are.",
        a -> new Seq("take", seq(a, 0), a.natural(1)));
    seq.procedure(
        "takeWhile",
        "All(T) (s: Seq(T), test: (T)->Bool): Seq(T)",
        "The elements before the first that fails a test.",
        a -> new Seq("takeWhile", seq(a, 0), a.procedure(1)));
    seq.procedure(
        "drop",
        "All(T) (s: Seq(T), n: Int): Seq(T)",
        "All but the first n elements.",
        a -> new Seq("drop", seq(a, 0), a.natural(1)));
    seq.procedure(
        "zip",
        "Some(P) All(T) All(U) (s1: Seq(T), s2: Seq(U)): Seq([P])",
        "Arrays of two, with an element of each, until either ends.",
        a -> new Seq("zip", seq(a, 0), seq(a, 1)));
    seq.procedure(
        "sort",
        "All(T) (s: Seq(T), before: (T, T)->Bool): Seq(T)",
        "A finite sequence in order. Elements of equal rank keep theirs.",
        a -> new Seq("sort", seq(a, 0), a.procedure(1)));
    seq.procedure(
        "fold",
        "All(T) All(U) (s: Seq(T), start: U, f: (U, T)->U): U",
        "Combines the elements from left to right.",
        a -> {
          Applicable combine = a.procedure(2);
          Seq.Cursor cursor = seq(a, 0).start(a.thread());
          Object total = a.get(1);
          for (Object element = cursor.next(); element != null; element = cursor.next()) {
            total = combine.apply(a.thread(), total, element);
          }
          return total;
        });
    seq.action(
        "each",
        "All(T) (s: Seq(T), p: (T)->Top): Ok",
        "Calls p on each element.",
        a -> {
          Seq.Cursor cursor = new Seq("map", seq(a, 0), a.procedure(1)).start(a.thread());
          while (cursor.next() != null) {
            a.thread().poll();
          }
        });
    seq.procedure(
        "toArray",
        "All(T) (s: Seq(T)): [T]",
        "The elements of a finite sequence.",
        a -> LocalArray.of(Seq.drain(seq(a, 0).start(a.thread()))));
    return seq;
  }

  private static Seq seq(Arguments a, int index) {
    return a.get(index, Seq.class, Seq.KIND);
  }
}
