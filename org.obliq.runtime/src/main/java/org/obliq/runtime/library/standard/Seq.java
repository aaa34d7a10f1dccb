package org.obliq.runtime.library.standard;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Composite;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/**
 * A lazy sequence: the name of a way to make one, and its operands. It computes nothing until it is
 * gone through, and then computes afresh, so it has no state and travels as a copy.
 */
final class Seq implements Composite {
  static final String KIND = "a sequence";

  private Object[] recipe;

  /** Gives the elements one by one, and then null. */
  interface Cursor {
    @Nullable Object next();
  }

  Seq(String way, Object first, Object second) {
    this.recipe = new Object[] {Text.of(way), first, second};
  }

  @Override
  public Contents contents(ObliqThread thread) {
    return new Contents("seq_empty", recipe.clone());
  }

  @Override
  public void restore(Object[] parts) {
    if (parts.length != recipe.length) {
      throw Failure.error("a sequence cannot have " + Values.count(parts.length, "part"));
    }
    recipe = parts;
  }

  @Override
  public String kind() {
    return KIND;
  }

  /** The operands are checked here too, since a recipe may have come from anywhere. */
  Cursor start(ObliqThread thread) {
    Object first = recipe[1];
    Object second = recipe[2];
    Cursor cursor =
        switch (recipe[0].toString()) {
          case "range" -> range(integer(first), integer(second));
          case "of" -> of(thread, Values.array(first, "a part of a sequence"));
          case "iterate" -> iterate(thread, first, second);
          case "map" -> map(start(thread, first), element -> Values.apply(thread, second, element));
          case "filter" -> filter(start(thread, first), element -> holds(thread, second, element));
          case "takeWhile" ->
              map(start(thread, first), element -> holds(thread, second, element) ? element : null);
          case "take" -> take(start(thread, first), integer(second));
          case "drop" -> {
            Cursor dropped = range(1, integer(second));
            yield filter(start(thread, first), element -> dropped.next() == null);
          }
          case "zip" -> zip(start(thread, first), start(thread, second));
          case "sort" -> sorted(thread, start(thread, first), second);
          default -> throw Failure.error("this site does not know this kind of sequence");
        };
    return () -> {
      thread.poll();
      return cursor.next();
    };
  }

  private static Cursor start(ObliqThread thread, Object sequence) {
    return Values.as(Seq.class, KIND, sequence, "a part of a sequence").start(thread);
  }

  static List<Object> drain(Cursor cursor) {
    List<Object> elements = new ArrayList<>();
    for (Object element = cursor.next(); element != null; element = cursor.next()) {
      elements.add(element);
    }
    return elements;
  }

  private static long integer(Object operand) {
    return Values.integer(operand, "a part of a sequence");
  }

  private static boolean holds(ObliqThread thread, Object test, Object... arguments) {
    return Values.bool(Values.apply(thread, test, arguments), "the result of a sequence's test");
  }

  private static Cursor over(Iterator<?> elements) {
    return () -> elements.hasNext() ? elements.next() : null;
  }

  private static Cursor range(long from, long to) {
    return over(java.util.stream.LongStream.rangeClosed(from, to).iterator());
  }

  private static Cursor of(ObliqThread thread, ObliqArray array) {
    return over(Arrays.asList(array.elements(thread)).iterator());
  }

  private static Cursor iterate(ObliqThread thread, Object first, Object step) {
    return over(Stream.iterate(first, last -> Values.apply(thread, step, last)).iterator());
  }

  private static Cursor map(Cursor source, Function<Object, @Nullable Object> function) {
    return () -> {
      Object element = source.next();
      return element == null ? null : function.apply(element);
    };
  }

  private static Cursor filter(Cursor source, Predicate<Object> test) {
    return () -> {
      Object element = source.next();
      while (element != null && !test.test(element)) {
        element = source.next();
      }
      return element;
    };
  }

  /** Counts first, so that the element after the last is never computed. */
  private static Cursor take(Cursor source, long count) {
    return map(range(1, count), unused -> source.next());
  }

  private static Cursor zip(Cursor left, Cursor right) {
    return map(left, one -> map(right, other -> new LocalArray(new Object[] {one, other})).next());
  }

  private static Cursor sorted(ObliqThread thread, Cursor source, Object before) {
    return over(mergeSort(drain(source), (a, b) -> holds(thread, before, a, b)).iterator());
  }

  /**
   * Stable, with one test for each comparison, and unlike Java's sort it accepts a test that is no
   * order.
   */
  private static List<Object> mergeSort(
      List<Object> elements, java.util.function.BiPredicate<Object, Object> before) {
    if (elements.size() < 2) {
      return elements;
    }
    int middle = elements.size() / 2;
    Deque<Object> left = new ArrayDeque<>(mergeSort(elements.subList(0, middle), before));
    Deque<Object> right =
        new ArrayDeque<>(mergeSort(elements.subList(middle, elements.size()), before));
    List<Object> merged = new ArrayList<>(elements.size());
    while (!left.isEmpty() && !right.isEmpty()) {
      merged.add((before.test(right.element(), left.element()) ? right : left).remove());
    }
    merged.addAll(left);
    merged.addAll(right);
    return merged;
  }
}
