package org.obliq.runtime.library.standard;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Composite;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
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
    return switch (recipe[0].toString()) {
      case "range" -> range(thread, integer(first), integer(second));
      case "of" -> over(thread, Values.array(first, "a part of a sequence").elements(thread));
      case "iterate" -> iterate(thread, first, second);
      case "map" -> map(start(thread, first), element -> Values.apply(thread, second, element));
      case "filter" -> filter(start(thread, first), element -> holds(thread, second, element));
      case "takeWhile" ->
          map(start(thread, first), element -> holds(thread, second, element) ? element : null);
      case "take" -> take(thread, start(thread, first), integer(second));
      case "drop" -> {
        Cursor dropped = range(thread, 1, integer(second));
        yield filter(start(thread, first), element -> dropped.next() == null);
      }
      case "zip" -> zip(start(thread, first), start(thread, second));
      case "sort" -> sorted(thread, start(thread, first), second);
      default -> throw Failure.error("this site does not know this kind of sequence");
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

  /** Like the other sources, it polls, and so do all sequences that are made from it. */
  private static Cursor range(ObliqThread thread, long from, long to) {
    return new Cursor() {
      private long next = from;
      private boolean ended = from > to;

      @Override
      public @Nullable Object next() {
        thread.poll();
        if (ended) {
          return null;
        }
        ended = next == to;
        return next++;
      }
    };
  }

  private static Cursor over(ObliqThread thread, Object[] elements) {
    return new Cursor() {
      private int next;

      @Override
      public @Nullable Object next() {
        thread.poll();
        return next < elements.length ? elements[next++] : null;
      }
    };
  }

  private static Cursor iterate(ObliqThread thread, Object first, Object step) {
    return new Cursor() {
      private @Nullable Object last;

      @Override
      public Object next() {
        thread.poll();
        Object element = last == null ? first : Values.apply(thread, step, last);
        last = element;
        return element;
      }
    };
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
  private static Cursor take(ObliqThread thread, Cursor source, long count) {
    return map(range(thread, 1, count), unused -> source.next());
  }

  private static Cursor zip(Cursor left, Cursor right) {
    return map(left, one -> map(right, other -> new LocalArray(new Object[] {one, other})).next());
  }

  private static Cursor sorted(ObliqThread thread, Cursor source, Object before) {
    Object[] elements = drain(source).toArray();
    mergeSort(
        elements.clone(), elements, 0, elements.length, (a, b) -> holds(thread, before, a, b));
    return over(thread, elements);
  }

  /**
   * Sorts a range that both arrays have into the second. Stable, with one test for each comparison,
   * and unlike Java's sort it accepts a test that is no order.
   */
  private static void mergeSort(
      Object[] spare, Object[] sorted, int from, int to, BiPredicate<Object, Object> before) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    mergeSort(sorted, spare, from, middle, before);
    mergeSort(sorted, spare, middle, to, before);
    for (int i = from, left = from, right = middle; i < to; i++) {
      boolean takeRight = left == middle || (right < to && before.test(spare[right], spare[left]));
      sorted[i] = spare[takeRight ? right++ : left++];
    }
  }
}
