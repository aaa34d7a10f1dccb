package org.obliq.debug.dap;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.obliq.debug.protocol.DebugException;

/** Numbers for things that the client refers to later. An equal thing gets the same number. */
final class Handles<T> {
  private final String noun;
  private final Map<Integer, T> things = new HashMap<>();
  private final Map<T, Integer> numbers = new HashMap<>();
  private int last;

  Handles(String noun) {
    this.noun = noun;
  }

  synchronized int of(T thing) {
    int number = numbers.computeIfAbsent(thing, unused -> ++last);
    things.put(number, thing);
    return number;
  }

  synchronized T get(int number) {
    T thing = things.get(number);
    if (thing == null) {
      throw new DebugException("that " + noun + " is unknown, or its thread has gone on");
    }
    return thing;
  }

  synchronized void drop(Predicate<T> stale) {
    things.values().removeIf(stale);
    numbers.keySet().removeIf(stale);
  }
}
