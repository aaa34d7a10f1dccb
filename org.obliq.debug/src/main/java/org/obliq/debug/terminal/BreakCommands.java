package org.obliq.debug.terminal;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.obliq.debug.protocol.DataLocation;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.session.Breakpoint;
import org.obliq.debug.session.BreakpointOptions;
import org.obliq.debug.session.Stop;
import org.obliq.debug.session.Target;
import org.obliq.debug.session.Variable;
import org.obliq.runtime.value.Values;

/** The user's breakpoints, which keep their numbers from one run to the next. */
final class BreakCommands {
  private static final Pattern CONDITION =
      Pattern.compile("(.*?)(?:(?:^|\\s+)(@\\S+))?(?:(?:^|\\s+)if\\s+(.*))?");
  private static final Pattern LOG = Pattern.compile("(\\S+)\\s+(.+)");

  /** Begins the one kind of hit condition that is set here. */
  private static final String IGNORING = "> ";

  private record Entry(Breakpoint breakpoint, boolean temporary, boolean enabled) {}

  private final Focus focus;
  private final Locations locations;
  private final Map<Integer, Entry> entries = new ConcurrentSkipListMap<>();
  private int last;

  BreakCommands(Focus focus, Locations locations) {
    this.focus = focus;
    this.locations = locations;
    entries.put(0, new Entry(set(Target.Failures.UNCAUGHT, BreakpointOptions.NONE), false, true));
  }

  private Breakpoint set(Target target, BreakpointOptions options) {
    Breakpoint breakpoint = focus.session().breakpoints().add(target, options);
    String problem = breakpoint.problem();
    if (problem != null) {
      focus.session().breakpoints().remove(breakpoint);
      throw new DebugException(problem);
    }
    return breakpoint;
  }

  /** Takes the breakpoints into a new session. Watched variables have ended with the old one. */
  void carryOver() {
    entries.values().removeIf(entry -> entry.breakpoint.target() instanceof Target.Data);
    entries.replaceAll(
        (number, entry) ->
            entry.enabled
                ? new Entry(
                    focus
                        .session()
                        .breakpoints()
                        .add(
                            focus.session().sources().current(entry.breakpoint.target()),
                            remaining(entry.breakpoint)),
                    entry.temporary,
                    true)
                : entry);
  }

  /** The options for a breakpoint that takes this one's place, and so counts from nothing. */
  private static BreakpointOptions remaining(Breakpoint breakpoint) {
    BreakpointOptions options = breakpoint.options();
    long left = Focus.number(options.hitCondition().replace(IGNORING, ""), 0) - breakpoint.hits();
    return new BreakpointOptions(
        options.condition(), left > 0 ? IGNORING + left : "", options.logMessage());
  }

  /** Reads {@code WHAT [@SITES] [if CONDITION]}. */
  private void add(String text, Function<String, Target> what, String log, boolean temporary) {
    Matcher parts = CONDITION.matcher(text);
    if (!parts.matches()) {
      throw new DebugException("this must be on one line");
    }
    String condition =
        (requireNonNullElse(parts.group(2), "") + " " + requireNonNullElse(parts.group(3), ""))
            .strip();
    Breakpoint breakpoint =
        set(what.apply(parts.group(1)), new BreakpointOptions(condition, "", log));
    entries.put(++last, new Entry(breakpoint, temporary, true));
    focus.say(
        "Breakpoint "
            + last
            + " "
            + describe(breakpoint)
            + (breakpoint.doubt() == null ? "" : ", pending: " + breakpoint.doubt())
            + ".");
  }

  /** Tells of a breakpoint that has come into force, or no longer is. */
  void changed(Breakpoint breakpoint) {
    entries.forEach(
        (number, entry) -> {
          if (entry.breakpoint == breakpoint) {
            focus.say(
                "Breakpoint "
                    + number
                    + (breakpoint.doubt() == null
                        ? " is in force."
                        : " is pending: " + breakpoint.doubt() + "."));
          }
        });
  }

  void breakAt(String text, boolean temporary) {
    add(text, locations::parse, "", temporary);
  }

  void log(String text) {
    Matcher parts = LOG.matcher(text);
    if (!parts.matches()) {
      throw new DebugException("'log' takes a location and a message");
    }
    add(parts.group(1), locations::parse, parts.group(2), false);
  }

  void watch(String text) {
    add(text, path -> new Target.Data(location(path)), "", false);
  }

  DataLocation location(String path) {
    Variable variable = focus.session().inspection().look(focus.frame(), path);
    DataLocation location = variable == null ? null : variable.location();
    if (location == null) {
      throw new DebugException(
          "'" + path + "' is neither a 'var' nor a field of an object at a debugged site");
    }
    return location;
  }

  void catchFailures(String text) {
    add(
        text,
        kind ->
            switch (kind) {
              case "raised", "throw" -> Target.Failures.RAISED;
              case "errors" -> Target.Failures.ERRORS;
              case "uncaught" -> Target.Failures.UNCAUGHT;
              default -> throw new DebugException("'catch' takes raised, errors or uncaught");
            },
        "",
        false);
  }

  private Entry entry(int number) {
    Entry entry = entries.get(number);
    if (entry == null) {
      throw new DebugException("there is no breakpoint " + number);
    }
    return entry;
  }

  /** The numbers in a text, or else those of all that the user has set. */
  private List<Integer> numbers(String text) {
    List<Integer> numbers =
        text.isEmpty()
            ? entries.keySet().stream().filter(number -> number > 0).toList()
            : Stream.of(text.split("\\s+")).map(word -> Focus.number(word, 0)).distinct().toList();
    numbers.forEach(this::entry);
    return numbers;
  }

  void delete(String text) {
    for (int number : numbers(text)) {
      enable(number, false);
      entries.remove(number);
    }
  }

  void enable(String text, boolean enabled) {
    numbers(text).forEach(number -> enable(number, enabled));
  }

  private void enable(int number, boolean enabled) {
    Entry entry = entry(number);
    if (entry.enabled && !enabled) {
      focus.session().breakpoints().remove(entry.breakpoint);
    }
    entries.put(
        number,
        new Entry(
            enabled && !entry.enabled
                ? set(entry.breakpoint.target(), remaining(entry.breakpoint))
                : entry.breakpoint,
            entry.temporary,
            enabled));
  }

  void condition(String text) {
    change(text, (old, rest) -> new BreakpointOptions(rest, old.hitCondition(), old.logMessage()));
  }

  void ignore(String text) {
    change(
        text,
        (old, rest) ->
            new BreakpointOptions(
                old.condition(), IGNORING + Focus.number(rest, 0), old.logMessage()));
  }

  private void change(
      String text, BiFunction<BreakpointOptions, String, BreakpointOptions> change) {
    String[] words = text.split("\\s+", 2);
    if (text.isEmpty()) {
      throw new DebugException("the number of a breakpoint is missing");
    }
    int number = Focus.number(words[0], 0);
    Entry old = entry(number);
    Breakpoint changed =
        set(
            old.breakpoint.target(),
            change.apply(remaining(old.breakpoint), words.length > 1 ? words[1] : ""));
    enable(number, false);
    entries.put(number, new Entry(changed, old.temporary, true));
    enable(number, old.enabled);
    focus.say("Breakpoint " + number + " " + describe(changed) + ".");
  }

  /** The user's numbers for the breakpoints of a stop. Temporary ones are deleted. */
  List<Integer> hit(Stop stop) {
    List<Integer> numbers =
        entries.keySet().stream()
            .filter(
                number ->
                    entry(number).enabled
                        && stop.breakpoints().contains(entry(number).breakpoint.id()))
            .toList();
    numbers.stream()
        .filter(number -> entry(number).temporary)
        .forEach(number -> delete(String.valueOf(number)));
    return numbers;
  }

  void list() {
    entries.forEach(
        (number, entry) ->
            focus.say(
                number
                    + "  "
                    + describe(entry.breakpoint)
                    + (entry.temporary ? ", once" : "")
                    + (entry.enabled ? "" : ", disabled")
                    + (entry.breakpoint.hits() == 0
                        ? ""
                        : ", hit " + Values.count(entry.breakpoint.hits(), "time"))
                    + (entry.breakpoint.doubt() == null ? "" : ": " + entry.breakpoint.doubt())));
  }

  private static String describe(Breakpoint breakpoint) {
    Target target = breakpoint.target();
    Place place = breakpoint.place();
    BreakpointOptions options = remaining(breakpoint);
    String what;
    if (target instanceof Target.Line line) {
      what =
          "at "
              + (place == null
                  ? line.source().baseName() + ":" + line.line()
                  : place + (place.column() == 0 ? "" : ":" + place.column()));
    } else if (target instanceof Target.Routine routine) {
      what = "in " + routine.name();
    } else if (target instanceof Target.Data data) {
      what = "on writes to " + data.location().name() + " @ " + data.location().owner().name();
    } else {
      what =
          target == Target.Failures.RAISED
              ? "on exceptions"
              : target == Target.Failures.ERRORS ? "on errors" : "on uncaught failures";
    }
    return what
        + part(" if ", options.condition())
        + part(", hits to ignore: ", options.hitCondition().replace(IGNORING, ""))
        + part(", logging ", options.logMessage());
  }

  private static String part(String before, String text) {
    return text.isEmpty() ? "" : before + text;
  }
}
