package org.obliq.runtime.net;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.obliq.runtime.value.ObliqArray;

/**
 * What other sites may ask of this one, and how long it waits for them.
 *
 * @param messageBytes the largest message, all its fragments counted
 * @param queuedBytes the most that all partly received messages may hold
 * @param connections the most incoming connections
 * @param calls the most calls being served at once
 * @param nesting how deep one thread's remote calls may nest
 * @param visitorThreads the most live threads that calls from other sites have forked
 * @param budget the running time of one call and its forks; zero for no limit
 * @param failureTime the silence after which a peer's calls, and calls to it, fail
 * @param lease the silence after which a peer's references are forgotten
 * @param drain how long running calls may go on once the site has been asked to end
 */
public record Limits(
    int messageBytes,
    long queuedBytes,
    int connections,
    int calls,
    int nesting,
    int visitorThreads,
    Duration budget,
    Duration failureTime,
    Duration lease,
    Duration drain) {
  /** Within the ten seconds after which container engines kill what they have asked to stop. */
  private static final Duration DEFAULT_DRAIN = Duration.ofSeconds(8);

  public static final Limits DEFAULT =
      new Limits(
          128 << 20,
          512L << 20,
          8192,
          4096,
          10_000,
          10_000,
          Duration.ZERO,
          Duration.ofSeconds(10),
          Duration.ofMinutes(2));

  /** Room for the runtime's own messages. */
  private static final int SMALLEST_MESSAGE_LIMIT = 64 << 10;

  public Limits {
    if (messageBytes < SMALLEST_MESSAGE_LIMIT || queuedBytes < SMALLEST_MESSAGE_LIMIT) {
      throw new IllegalArgumentException("message and queued must each be at least 64k");
    } else if (failureTime.toMillis() < 100) {
      throw new IllegalArgumentException("failure must be at least 100ms");
    }
    lease = lease.compareTo(failureTime) < 0 ? failureTime : lease;
  }

  /** With the default time to drain. */
  public Limits(
      int messageBytes,
      long queuedBytes,
      int connections,
      int calls,
      int nesting,
      int visitorThreads,
      Duration budget,
      Duration failureTime,
      Duration lease) {
    this(
        messageBytes,
        queuedBytes,
        connections,
        calls,
        nesting,
        visitorThreads,
        budget,
        failureTime,
        lease,
        DEFAULT_DRAIN);
  }

  /** With one limit changed, as in {@code --limit message=16m} or {@code --limit budget=2s}. */
  public Limits with(String name, String value) {
    List<String> names =
        List.of(
            "message",
            "queued",
            "connections",
            "calls",
            "nesting",
            "threads",
            "budget",
            "failure",
            "lease",
            "drain");
    int changed = names.indexOf(name);
    if (changed < 0) {
      throw new IllegalArgumentException(
          "there is no limit '" + name + "'; the limits are " + String.join(", ", names));
    }
    return new Limits(
        changed == 0 ? count(value) : messageBytes,
        changed == 1 ? size(value) : queuedBytes,
        changed == 2 ? count(value) : connections,
        changed == 3 ? count(value) : calls,
        changed == 4 ? count(value) : nesting,
        changed == 5 ? count(value) : visitorThreads,
        changed == 6 ? time(value) : budget,
        changed == 7 ? time(value) : failureTime,
        changed == 8 ? time(value) : lease,
        changed == 9 ? time(value) : drain);
  }

  private static int count(String value) {
    return (int) Math.min(size(value), ObliqArray.MAX_SIZE);
  }

  private static long size(String value) {
    return scaled(
        value,
        Map.of("", 1L, "k", 1L << 10, "m", 1L << 20, "g", 1L << 30),
        "a number such as 100, 64k or 16m");
  }

  /** Reads a time such as {@code 500ms}, {@code 10s} or {@code 2min}. */
  public static Duration time(String value) {
    return Duration.ofMillis(
        scaled(
            value,
            Map.of("ms", 1L, "", 1000L, "s", 1000L, "min", 60_000L, "m", 60_000L, "h", 3_600_000L),
            "a time such as 500ms, 10s or 2min"));
  }

  private static long scaled(String value, Map<String, Long> units, String expected) {
    Matcher parts = Pattern.compile("([0-9]{1,9})([a-z]*)").matcher(value.toLowerCase(Locale.ROOT));
    Long unit = parts.matches() ? units.get(parts.group(2)) : null;
    if (unit == null) {
      throw new IllegalArgumentException("'" + value + "' is not " + expected);
    }
    return Long.parseLong(parts.group(1)) * unit;
  }
}
