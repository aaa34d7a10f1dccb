package org.obliq.cli;

import static java.util.Objects.requireNonNull;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.simulation.Finding;
import org.obliq.runtime.simulation.Run;
import org.obliq.runtime.simulation.Scenario;
import org.obliq.runtime.simulation.schedule.Seed;
import org.obliq.runtime.simulation.search.Explorer;
import org.obliq.runtime.simulation.search.Shrinker;
import org.obliq.runtime.simulation.story.Event;
import org.obliq.runtime.simulation.story.SequenceDiagram;
import org.obliq.runtime.simulation.story.Story;
import org.obliq.runtime.simulation.story.Wording;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Values;

/** What {@code explore} has found, as text, as JSON and as a diagram. */
record ExploreReport(Explorer.Search search, @Nullable Failing failing) {
  private static final int LONGEST_LINE = 72;
  private static final int WIDEST_ACTION = 48;

  /** The shrunk run, and the words after {@code obliq up} that repeat it. */
  record Failing(Seed seed, Finding finding, boolean repeats, Story story, List<String> words) {
    String command(String name) {
      return words.stream()
          .map(
              word ->
                  word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
          .collect(Collectors.joining(" ", "obliq " + name + " ", ""));
    }

    long count(boolean faults) {
      List<Seed.Entry> schedule = seed.schedule();
      return schedule != null
          ? schedule.stream().filter(entry -> entry.action().isFault() == faults).count()
          : story.all().stream()
              .filter(event -> event.kind() == (faults ? Event.Kind.FAULT : Event.Kind.DELAY))
              .count();
    }
  }

  /** Of a search that has failed. The words are those after the seed. */
  static ExploreReport shrinking(Scenario scenario, Explorer.Search search, List<String> words) {
    Explorer.Failed failed = requireNonNull(search.failed());
    Finding found = requireNonNull(failed.result().finding());
    Seed seed = Shrinker.shrink(scenario, failed.seed(), found);
    Run told = new Run(scenario, seed).stopAtFinding().chronicled();
    Finding again = told.execute().finding();
    List<String> all = new ArrayList<>(List.of("--seed", seed.toString()));
    all.addAll(words);
    return new ExploreReport(
        search,
        new Failing(
            seed,
            Objects.requireNonNullElse(again, found),
            again != null,
            requireNonNull(told.story()),
            all));
  }

  private String effort() {
    return Values.count(search.runs(), "run")
        + " ("
        + Values.count(search.steps(), "step")
        + ", "
        + Wording.time(search.nanos())
        + ")";
  }

  String text() {
    if (failing == null) {
      return "No failure in "
          + effort()
          + ".\nThat is no proof: a schedule or a fault that was not tried may still fail.\n";
    }
    StringBuilder out =
        new StringBuilder(
            "Run " + search.runs() + " has failed:\n\n" + failing.finding.report() + "\n");
    out.append(shrunk(failing)).append("\n\n");
    Story.Telling telling = failing.story.telling();
    table(out, failing.story, telling.events());
    if (telling.omitted() > 0) {
      out.append(
          "  ("
              + Values.count(telling.omitted(), "more event")
              + " left out; --diagram shows more)\n");
    }
    List<Story.Value> values = failing.story.values();
    out.append(values.isEmpty() ? "" : "\nThe last writes to the values involved:\n");
    for (Story.Value value : values) {
      out.append("\n  " + sentence(value.read()) + "\n");
      out.append(value.writes().isEmpty() ? "    nothing has written it since it was made\n" : "");
      value.writes().forEach(write -> out.append("    " + sentence(write) + "\n"));
    }
    return out
        + "\nTo repeat it:\n  "
        + failing.command("up")
        + "\n  "
        + failing.command("debug")
        + "\n";
  }

  private static String shrunk(Failing failing) {
    long switches = failing.count(false);
    long faults = failing.count(true);
    if (!failing.repeats) {
      return "It has not failed again, as it depends on something outside. A run of the same seed:";
    } else if (failing.seed.schedule() == null) {
      return "It was too long to shrink:";
    } else if (switches + faults == 0) {
      return "It needs no forced switch and no fault:";
    }
    return "Shrunk to "
        + switches
        + (switches == 1 ? " forced switch" : " forced switches")
        + " and "
        + Values.count(faults, "fault")
        + ":";
  }

  private static String sentence(Event event) {
    return "#"
        + event.number()
        + " "
        + event.thread()
        + " "
        + event.text()
        + " at "
        + event.place()
        + " @ "
        + event.site();
  }

  /** A heading whenever the thread changes, and each source line once in a row. */
  private static void table(StringBuilder out, Story story, List<Event> events) {
    int numbers =
        events.isEmpty() ? 1 : String.valueOf(events.get(events.size() - 1).number()).length() + 1;
    List<Event> own = events.stream().filter(event -> !event.thread().isEmpty()).toList();
    int places = own.stream().mapToInt(event -> where(event).length()).max().orElse(0);
    int actions =
        own.stream()
            .mapToInt(event -> event.text().length())
            .filter(width -> width <= WIDEST_ACTION)
            .max()
            .orElse(0);
    String thread = "";
    String place = "";
    for (Event event : events) {
      String number = pad("#" + event.number(), numbers);
      if (event.thread().isEmpty()) {
        out.append("  " + (event.kind() == Event.Kind.FAULT ? "** " : "-- ") + event.text() + "\n");
      } else {
        if (!event.thread().equals(thread)) {
          out.append("  " + event.thread() + "\n");
        }
        String line =
            event.thread().equals(thread) && event.place().equals(place)
                ? ""
                : story.line(event.position());
        if (line.codePointCount(0, line.length()) > LONGEST_LINE) {
          line =
              line.substring(0, line.offsetByCodePoints(0, LONGEST_LINE - "...".length())) + "...";
        }
        String row =
            "    "
                + number
                + "  "
                + pad(where(event), places)
                + "  "
                + pad(event.text(), actions)
                + (line.isEmpty() ? "" : "  | " + line);
        out.append(row.stripTrailing()).append('\n');
      }
      thread = event.thread();
      place = event.place();
    }
  }

  private static String where(Event event) {
    return (event.place() + " @ " + event.site()).strip();
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  String json() {
    JsonObject report = new JsonObject();
    report.addProperty("failed", failing != null);
    report.addProperty("runs", search.runs());
    report.addProperty("steps", search.steps());
    report.addProperty("seconds", BigDecimal.valueOf(search.nanos() / 1_000_000, 3));
    if (failing != null) {
      report.addProperty("seed", failing.seed.toString());
      report.addProperty("switches", failing.count(false));
      report.addProperty("faults", failing.count(true));
      report.add("failure", json(failing.finding));
      Story story = failing.story;
      report.add("story", array(story.telling().events(), event -> json(story, event)));
      report.addProperty("omittedEvents", story.telling().omitted());
      report.add(
          "values",
          array(
              story.values(),
              value -> {
                JsonObject item = new JsonObject();
                item.add("read", json(story, value.read()));
                item.add("lastWrites", array(value.writes(), write -> json(story, write)));
                return item;
              }));
      report.addProperty("up", failing.command("up"));
      report.addProperty("debug", failing.command("debug"));
    }
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(report)
        + "\n";
  }

  private static <T> JsonArray array(List<T> items, Function<T, JsonObject> describe) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(describe.apply(item)));
    return array;
  }

  private static JsonObject json(Finding finding) {
    Failure failure = finding.failure();
    JsonObject item = located(failure == null ? null : failure.position());
    item.addProperty("kind", word(finding.kind()));
    item.addProperty("message", finding.summary());
    item.addProperty("report", finding.report());
    item.add(
        "threads",
        array(
            finding.blocked(),
            one -> doing(one.thread(), one.site(), one.position(), one.state())));
    return item;
  }

  private static JsonObject json(Story story, Event event) {
    JsonObject item = doing(event.thread(), event.site(), event.position(), event.text());
    item.addProperty("number", event.number());
    item.addProperty("kind", word(event.kind()));
    item.addProperty("seconds", event.nanos() / 1e9);
    item.addProperty("source", story.line(event.position()));
    return item;
  }

  private static JsonObject doing(
      String thread, String site, @Nullable Position position, String text) {
    JsonObject item = located(position);
    item.addProperty("thread", thread);
    item.addProperty("site", site);
    item.addProperty("text", text);
    return item;
  }

  private static JsonObject located(@Nullable Position position) {
    JsonObject item = new JsonObject();
    if (position != null) {
      item.addProperty("file", position.source().name());
      item.addProperty("line", position.line());
      item.addProperty("column", position.column());
    }
    return item;
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Of the failing run, or else of the first. */
  String diagram(Scenario scenario) {
    if (failing != null) {
      String preface =
          failing.finding.report() + "\n" + failing.command("up") + "\n" + failing.command("debug");
      return SequenceDiagram.html(
          failing.story,
          scenario.names(),
          failing.finding.summary().lines().findFirst().orElse(""),
          preface);
    }
    Run first = new Run(scenario, new Seed(0, null, List.of())).chronicled();
    first.execute();
    return SequenceDiagram.html(
        requireNonNull(first.story()), scenario.names(), "A run that passes", text().strip());
  }
}
