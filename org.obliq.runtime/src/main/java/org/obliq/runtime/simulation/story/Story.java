package org.obliq.runtime.simulation.story;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;

/** Picks from a run's events those that explain how it ended. */
public final class Story {
  private static final int MOST_TOLD = 70;
  private static final int MOST_VALUES = 5;
  private static final int MOST_WRITES = 4;
  private static final int MOST_UNWRITTEN = 2;

  /** A run with no more writes than this has room for all of them. */
  private static final int FEW_WRITES = 25;

  /** The hops whose work at the other site is an event of its own. */
  private static final Pattern PLAIN_ACCESS =
      Pattern.compile("load|store|get|set|update .*|follow|unlock");

  private final List<Event> events;
  private final Set<String> involved;
  private final Map<String, Source> sources;

  /**
   * The last read of a value by a thread that the failure involves, and the writes before the end.
   */
  public record Value(Event read, List<Event> writes) {}

  /** The events worth telling, and how many others of those kinds are left out. */
  public record Telling(List<Event> events, int omitted) {}

  Story(List<Event> events, Set<String> involved, Map<String, Source> sources) {
    this.events = events;
    this.involved = involved;
    this.sources = sources;
  }

  public List<Event> all() {
    return events;
  }

  /** The text of a position's line, or empty. */
  public String line(@Nullable Position position) {
    String line =
        position == null
            ? null
            : sources
                .getOrDefault(position.source().hash(), position.source())
                .line(position.line());
    return line == null ? "" : line.replaceAll("\\p{Cc}", " ").strip();
  }

  /** The latest first. One that was never assigned counts only among the very last reads. */
  public List<Value> values() {
    Map<Object, Deque<Event>> writes = new HashMap<>();
    for (Event event : events) {
      if (event.kind() == Event.Kind.WRITE) {
        Deque<Event> latest = writes.computeIfAbsent(event.topic(), unused -> new ArrayDeque<>());
        latest.add(event);
        if (latest.size() > MOST_WRITES) {
          latest.remove();
        }
      }
    }
    List<Value> values = new ArrayList<>();
    Set<Object> seen = new HashSet<>();
    for (int i = events.size() - 1; i >= 0 && values.size() < MOST_VALUES; i--) {
      Event event = events.get(i);
      if (event.kind() == Event.Kind.READ
          && involved.contains(event.thread())
          && seen.add(event.topic())) {
        Deque<Event> latest = writes.get(event.topic());
        if (latest != null || seen.size() <= MOST_UNWRITTEN) {
          values.add(new Value(event, latest == null ? List.of() : List.copyOf(latest)));
        }
      }
    }
    return values;
  }

  /** Whether an event could matter to another thread, or to the failure. */
  public Predicate<Event> relevance() {
    Map<Object, Set<String>> users = new HashMap<>();
    Set<Object> changed = new HashSet<>();
    for (Event event : events) {
      if (isAccess(event)) {
        users.computeIfAbsent(event.topic(), unused -> new HashSet<>()).add(event.thread());
        if (event.kind() != Event.Kind.READ) {
          changed.add(event.topic());
        }
      }
    }
    changed.removeIf(topic -> requireNonNull(users.get(topic)).size() < 2);
    values().forEach(value -> changed.add(value.read.topic()));
    boolean few =
        events.stream().filter(event -> event.kind() == Event.Kind.WRITE).count() <= FEW_WRITES;
    return event ->
        !isAccess(event)
            || changed.contains(event.topic())
            || (few && event.kind() == Event.Kind.WRITE);
  }

  private static boolean isAccess(Event event) {
    return event.kind() == Event.Kind.READ
        || event.kind() == Event.Kind.WRITE
        || event.kind() == Event.Kind.LOCK;
  }

  /** When there is too much, what lies around the delays and faults is kept, and the end. */
  public Telling telling() {
    List<Event> all =
        events.stream()
            .filter(relevance())
            .filter(
                event ->
                    switch (event.kind()) {
                      case ARRIVAL, REPLY, RETURN -> false;
                      case CALL -> !PLAIN_ACCESS.matcher(String.valueOf(event.topic())).matches();
                      default -> true;
                    })
            .toList();
    List<Event> worth = withoutRepeats(all);
    int[] distance = new int[worth.size()];
    for (int i = 0, since = worth.size(); i < distance.length; i++) {
      since = isTurningPoint(worth.get(i)) ? 0 : since + 1;
      distance[i] = since;
    }
    for (int i = distance.length - 1, until = -1; i >= 0; i--) {
      until = isTurningPoint(worth.get(i)) ? 0 : until + 1;
      distance[i] = Math.min(distance[i], until);
    }
    List<Event> told =
        IntStream.range(0, worth.size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(i -> distance[i])
                    .thenComparing(Comparator.reverseOrder()))
            .limit(MOST_TOLD)
            .sorted()
            .map(worth::get)
            .toList();
    return new Telling(told, all.size() - told.size());
  }

  /** A retry or a poll is told twice, and again only after something has changed. */
  private static List<Event> withoutRepeats(List<Event> events) {
    Map<List<String>, Integer> told = new HashMap<>();
    List<Event> fresh = new ArrayList<>();
    for (Event event : events) {
      if (event.kind() == Event.Kind.WRITE || isTurningPoint(event)) {
        told.clear();
      }
      if (told.merge(List.of(event.thread(), event.place(), event.text()), 1, Integer::sum) <= 2) {
        fresh.add(event);
      }
    }
    return fresh;
  }

  private static boolean isTurningPoint(Event event) {
    return event.kind() == Event.Kind.DELAY || event.kind() == Event.Kind.FAULT;
  }
}
