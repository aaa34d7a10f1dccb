package org.obliq.runtime.value;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;

/** Walks two values side by side. A pair that comes again counts as equal, which ends cycles. */
final class Comparison {
  private final ObliqThread thread;

  /** The comparison whose tables' keys this one compares. */
  private final @Nullable Comparison outer;

  private final Deque<Pair> pending = new ArrayDeque<>();

  /** For each value, the first partner that it has had, and any further ones. */
  private final IdentityHashMap<Object, Object> firstPartners = new IdentityHashMap<>();

  private final IdentityHashMap<Object, Set<Object>> morePartners = new IdentityHashMap<>();

  /** The step is a field's name as a string, or else an index or a key. */
  private static final class Pair {
    final @Nullable Pair parent;
    final Object step;
    final @Nullable Object one;
    final @Nullable Object other;

    Pair(@Nullable Pair parent, Object step, @Nullable Object one, @Nullable Object other) {
      this.parent = parent;
      this.step = step;
      this.one = one;
      this.other = other;
    }
  }

  Comparison(ObliqThread thread, @Nullable Comparison outer) {
    this.thread = thread;
    this.outer = outer;
  }

  @Nullable Difference of(Object one, Object other) {
    pending.push(new Pair(null, "", one, other));
    while (!pending.isEmpty()) {
      thread.poll();
      Pair pair = pending.pop();
      if (pair.one == null || pair.other == null || !matches(pair, pair.one, pair.other)) {
        return new Difference(outer == null ? path(pair) : "", pair.one, pair.other);
      }
    }
    return null;
  }

  private static boolean isSame(@Nullable Object one, @Nullable Object other) {
    return one != null
        && other != null
        && (one == other
            || Values.identical(one, other)
            || (one instanceof Double && one.equals(other)));
  }

  /** Whether they agree on the surface. Their parts are left pending. */
  private boolean matches(Pair pair, Object one, Object other) {
    if (isSame(one, other) || hasMet(one, other)) {
      return true;
    } else if (!Values.kind(one).equals(Values.kind(other))) {
      return false;
    }
    List<Pair> parts = new ArrayList<>();
    if (Values.isSequence(one)) {
      elements(
          pair,
          Values.elements(thread, one, "this value"),
          Values.elements(thread, other, "this value"),
          parts);
    } else if (one instanceof ObliqObject object && other instanceof ObliqObject another) {
      fields(pair, object.contentsByName(thread), another.contentsByName(thread), parts);
    } else if (one instanceof Option option
        && other instanceof Option another
        && option.tag().equals(another.tag())) {
      parts.add(new Pair(pair, option.tag(), option.value(), another.value()));
    } else if (one instanceof Closure closure
        && other instanceof Closure another
        && closure.routine.code().equals(another.routine.code())) {
      for (int i = 0; i < closure.captured.length; i++) {
        String name = closure.routine.code().captured().get(i);
        parts.add(
            new Pair(
                pair,
                name,
                Cell.read(thread, closure.captured[i]),
                Cell.read(thread, another.captured[i])));
      }
    } else if (!Resource.is(one, Table.KIND)) {
      return false;
    }
    meet(one, other);
    if (Resource.is(one, Table.KIND)) {
      entries(pair, Resource.partsOf(thread, one), Resource.partsOf(thread, other), parts);
    }
    Collections.reverse(parts);
    parts.forEach(pending::push);
    return true;
  }

  private boolean hasMet(Object one, Object other) {
    return firstPartners.get(one) == other
        || morePartners.getOrDefault(one, Set.of()).contains(other)
        || (outer != null && outer.hasMet(one, other));
  }

  private void meet(Object one, Object other) {
    if (firstPartners.putIfAbsent(one, other) != null) {
      morePartners
          .computeIfAbsent(one, unused -> Collections.newSetFromMap(new IdentityHashMap<>()))
          .add(other);
    }
  }

  private void elements(Pair pair, Object[] ones, Object[] others, List<Pair> parts) {
    for (int i = 0; i < Math.min(ones.length, others.length) + 1; i++) {
      Object one = i < ones.length ? ones[i] : null;
      Object other = i < others.length ? others[i] : null;
      if (one != other && !isSame(one, other)) {
        parts.add(new Pair(pair, (long) i, one, other));
      }
    }
  }

  private static void fields(
      Pair pair, Map<String, Object> ones, Map<String, Object> others, List<Pair> parts) {
    ones.forEach((name, one) -> parts.add(new Pair(pair, name, one, others.remove(name))));
    others.forEach((name, other) -> parts.add(new Pair(pair, name, null, other)));
  }

  /** A key that the other table lacks may still have an equal there, as in a copy. */
  private void entries(Pair pair, Object[] ones, Object[] others, List<Pair> parts) {
    Table unmatched = new Table();
    unmatched.restore(others);
    List<Integer> strangers = new ArrayList<>();
    for (int i = 0; i < ones.length; i += 2) {
      Object other = unmatched.get(ones[i]);
      if (other == null) {
        strangers.add(i);
      } else {
        unmatched.remove(ones[i]);
        parts.add(new Pair(pair, ones[i], ones[i + 1], other));
      }
    }
    @Nullable Object[] rest = unmatched.parts(0, 1);
    int first = 0;
    for (int i : strangers) {
      int found = first;
      while (found < rest.length
          && !(rest[found] != null
              && isEqual(ones[i], rest[found])
              && isEqual(ones[i + 1], rest[found + 1]))) {
        found += 2;
      }
      if (found == rest.length) {
        parts.add(new Pair(pair, ones[i], ones[i + 1], null));
        return;
      }
      rest[found] = null;
      while (first < rest.length && rest[first] == null) {
        first += 2;
      }
    }
    if (first < rest.length) {
      parts.add(new Pair(pair, requireNonNull(rest[first]), null, rest[first + 1]));
    }
  }

  private boolean isEqual(Object one, @Nullable Object other) {
    return new Comparison(thread, this).of(one, requireNonNull(other)) == null;
  }

  private String path(Pair end) {
    Deque<String> steps = new ArrayDeque<>();
    for (Pair pair = end; pair.parent != null; pair = pair.parent) {
      steps.push(
          pair.step instanceof String field
              ? "." + field
              : "[" + ValuePrinter.print(thread, pair.step, 1) + "]");
    }
    return String.join("", steps);
  }
}
