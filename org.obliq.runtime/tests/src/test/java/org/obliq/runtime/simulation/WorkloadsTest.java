package org.obliq.runtime.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.obliq.dsl.lowering.XtextParser;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.simulation.schedule.Seed;
import org.obliq.runtime.simulation.story.Event;
import org.obliq.runtime.simulation.story.Wording;
import org.obliq.testkit.Sandbox;

/**
 * The runtime's own guarantees, under every kind of fault. For a longer search, set {@code
 * obliq.firstSeed}, {@code obliq.seeds} and {@code obliq.workloads}.
 */
final class WorkloadsTest {
  private static final Path FOLDER = Path.of("workloads");
  private static final List<String> NODES = List.of("node", "node-2");
  private static final List<String> ALL = List.of("node", "node-2", "driver", Faults.NAME_SERVER);
  private static final long FIRST_SEED = Long.getLong("obliq.firstSeed", 0);
  private static final long SEEDS = Long.getLong("obliq.seeds", 150);

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  static List<String> workloads() {
    return List.of(
        System.getProperty("obliq.workloads", "calls,references,moves,checkpoints,claims")
            .split(",", -1));
  }

  @ParameterizedTest
  @MethodSource("workloads")
  void holds(String workload) {
    Path node = FOLDER.resolve(workload + "/node.obl");
    Scenario scenario =
        new Scenario(List.of(node, node, node.resolveSibling("driver.obl")), new XtextParser())
            .options(() -> new SiteOptions().folder(sandbox.folder))
            .faults(
                new Faults(
                    workload.equals("checkpoints") ? List.of() : NODES,
                    List.of("node", "node-2", Faults.NAME_SERVER),
                    ALL))
            .mostSteps(20_000_000);
    Oracle pilot = new Oracle(new Run(scenario, new Seed(0, null, List.of())), 3);
    assertThat(pilot.judge()).isEmpty();
    AtomicLong faults = new AtomicLong();
    List<String> failures =
        LongStream.range(FIRST_SEED, FIRST_SEED + SEEDS)
            .parallel()
            .mapToObj(
                number -> {
                  Seed seed = new Seed(number, pilot.length, null);
                  Oracle oracle = new Oracle(new Run(scenario, seed), 3);
                  List<String> violations = oracle.judge();
                  faults.addAndGet(oracle.faultCount());
                  return violations.isEmpty()
                      ? ""
                      : "seed " + number + ": " + violations + "\n" + story(scenario, seed);
                })
            .filter(failure -> !failure.isEmpty())
            .toList();
    assertThat(failures.stream().map(failure -> failure.lines().findFirst().orElseThrow()))
        .as(() -> failures.get(0))
        .isEmpty();
    assertThat(faults.get()).as("faults that struck").isGreaterThanOrEqualTo(SEEDS / 2);
  }

  private static String story(Scenario scenario, Seed seed) {
    Run run = new Run(scenario, seed).chronicled();
    List<String> unused = new Oracle(run, 3).judge();
    return run.story().all().stream()
        .filter(event -> event.kind() != Event.Kind.READ)
        .limit(400)
        .map(
            event ->
                Wording.time(event.nanos())
                    + " "
                    + event.thread()
                    + " @ "
                    + event.site()
                    + " "
                    + event.place()
                    + " "
                    + event.kind()
                    + " "
                    + event.text())
        .collect(Collectors.joining("\n"));
  }
}
