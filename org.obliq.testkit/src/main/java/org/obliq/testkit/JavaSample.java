package org.obliq.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Public fields and generic methods, for java.transcript. */
public final class JavaSample {
  @SuppressWarnings("NonFinalStaticField")
  public static String shared = "";

  public int count;
  public List<Short> shorts = new ArrayList<>();

  public static int sum(List<Integer> numbers) {
    return numbers.stream().mapToInt(Integer::intValue).sum();
  }

  public static int total(Map<Integer, Set<Integer>> groups) {
    return sum(List.copyOf(groups.get(1)));
  }

  public static int twice(Function<Integer, Integer> function, int start) {
    return function.apply(function.apply(start));
  }

  public static Function<Integer, Integer> successor() {
    return n -> n + 1;
  }

  /** It cannot be printed. */
  @Override
  public String toString() {
    return String.valueOf(1 / count);
  }
}
