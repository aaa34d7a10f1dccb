package org.obliq.forms.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.description.Sx;

/** A size in points: {@code natural + stretch - shrink}. What is left out is null. */
public record Size(@Nullable Double natural, @Nullable Double stretch, @Nullable Double shrink) {
  /** What {@code Inf} stands for, and the most that any length may be. */
  public static final double INFINITE = 1_000_000;

  static final Size UNSET = new Size(null, null, null);

  static Size parse(Sx property) {
    Deque<Sx> rest = new ArrayDeque<>(property.arguments());
    if (rest.isEmpty()) {
      throw property.failure("a size is written: natural + stretch - shrink");
    }
    Double natural = rest.getFirst().word().isEmpty() ? length(rest.pop()) : null;
    Map<String, Double> slack = new HashMap<>();
    while (!rest.isEmpty()) {
      Sx sign = rest.pop();
      if (!sign.word().matches("[+-]") || slack.containsKey(sign.word()) || rest.isEmpty()) {
        throw sign.expected("'+ stretch' or '- shrink'");
      }
      Sx amount = rest.pop();
      slack.put(sign.word(), amount.word().matches("(?i)inf(inity)?") ? INFINITE : length(amount));
    }
    return new Size(natural, slack.get("+"), slack.get("-"));
  }

  static double length(Sx number) {
    if (number.number() < 0) {
      throw number.expected("a length that is not negative");
    }
    return Math.min(number.number(), INFINITE);
  }
}
