package org.obliq.runtime.simulation.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program, as one word. The number gives all that looks random. With a schedule, tasks
 * run in the plain order except where that says otherwise; with none, the number also picks a
 * strategy, which aims at the horizon if there is one.
 */
public record Seed(long number, @Nullable Horizon horizon, @Nullable List<Entry> schedule) {
  private static final Pattern WORD =
      Pattern.compile("(-?\\d+)(?:h(\\d{1,12})e(\\d{1,12})|p(.*))?");
  private static final Pattern ENTRY =
      Pattern.compile("(\\d{1,12})([a-z])(\\d{1,6})?(?:t(\\d{1,13}))?");

  /** What to do when a task comes up for the so manyeth time in the run. */
  public record Entry(long at, Action action) {}

  public static Seed of(long number) {
    return new Seed(number, null, null);
  }

  public static Seed parse(String word) {
    Matcher parts = WORD.matcher(word);
    try {
      if (parts.matches()) {
        return new Seed(
            Long.parseLong(parts.group(1)),
            parts.group(2) == null
                ? null
                : new Horizon(number(parts.group(2)), number(parts.group(3))),
            parts.group(4) == null ? null : entries(parts.group(4)));
      }
    } catch (NumberFormatException | NoSuchElementException malformed) {
      // The message below says what is wanted.
    }
    throw new IllegalArgumentException(
        "'" + word + "' is neither a number nor a seed that explore has printed");
  }

  private static List<Entry> entries(String text) {
    List<Entry> entries = new ArrayList<>();
    long at = 0;
    for (String item : text.isEmpty() ? new String[0] : text.split("\\.", -1)) {
      Matcher parts = ENTRY.matcher(item);
      if (!parts.matches()) {
        throw new NumberFormatException(item);
      }
      Action.Kind kind =
          Stream.of(Action.Kind.values())
              .filter(each -> each.letter == parts.group(2).charAt(0))
              .findFirst()
              .orElseThrow();
      at += number(parts.group(1));
      entries.add(
          new Entry(at++, new Action(kind, (int) number(parts.group(3)), number(parts.group(4)))));
    }
    return entries;
  }

  private static long number(@Nullable String digits) {
    return digits == null ? 0 : Long.parseLong(digits);
  }

  @Override
  public String toString() {
    if (schedule == null) {
      return number + (horizon == null ? "" : "h" + horizon.steps() + "e" + horizon.events());
    }
    StringJoiner word = new StringJoiner(".", number + "p", "");
    long next = 0;
    for (Entry entry : schedule) {
      Action action = entry.action;
      word.add(
          String.valueOf(entry.at - next)
              + action.kind().letter
              + (action.isFault() ? String.valueOf(action.site()) : "")
              + (action.micros() > 0 ? "t" + action.micros() : ""));
      next = entry.at + 1;
    }
    return word.toString();
  }
}
