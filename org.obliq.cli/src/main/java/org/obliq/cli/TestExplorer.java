package org.obliq.cli;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.cli.testing.CapturedOutput;
import org.obliq.cli.testing.Verdict;
import org.obliq.runtime.launch.SiteGroup;
import org.obliq.runtime.platform.Unrepeatable;
import org.obliq.runtime.simulation.Faults;
import org.obliq.runtime.simulation.Run;
import org.obliq.runtime.simulation.RunListener;
import org.obliq.runtime.simulation.Scenario;
import org.obliq.runtime.simulation.search.Explorer;
import org.obliq.runtime.testing.Suite;
import org.obliq.runtime.testing.TestCase;
import org.obliq.runtime.toplevel.TopLevel;
import org.obliq.runtime.value.Failure;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Explores one test at a time: its sites, and last its own file, which runs that test alone. */
final class TestExplorer {
  private final CommandSpec spec;
  private final HostFlags host;
  private final SimulationFlags given;
  private final @Nullable Long runs;
  private final Set<String> unknownSites = new TreeSet<>();

  TestExplorer(CommandSpec spec, HostFlags host, SimulationFlags given, @Nullable Long runs) {
    this.spec = spec;
    this.host = host;
    this.given = given;
    this.runs = runs;
    struck().forEach(unknownSites::add);
  }

  /** Those that a flag names, and that no test so far has had. */
  Set<String> unknownSites() {
    return unknownSites;
  }

  private Stream<String> struck() {
    return Stream.of(given.crash, given.restart, given.cut).flatMap(List::stream);
  }

  /** Whether the test or the command line asks for a simulation. */
  boolean takes(Path file, TestCase test) {
    return runs != null
        || test.exploration() != null
        || struck().anyMatch(site -> has(file, test, site));
  }

  private static boolean has(Path file, TestCase test, String site) {
    return Faults.canStrike(SiteGroup.namesOf(files(file, test)), site);
  }

  private static List<Path> files(Path file, TestCase test) {
    return Stream.concat(test.sites().stream(), Stream.of(file)).toList();
  }

  Verdict.@Nullable Problem explore(Path file, TestCase test, CapturedOutput output) {
    TestCase.Exploration asked =
        Objects.requireNonNullElse(test.exploration(), TestCase.Exploration.USUAL);
    SimulationFlags flags = new SimulationFlags();
    flags.crash = joined(asked.crash(), given.crash, file, test);
    flags.restart = joined(asked.restart(), given.restart, file, test);
    flags.cut = joined(asked.cut(), given.cut, file, test);
    flags.mostSteps = given.mostSteps;
    flags.allowOutside = given.allowOutside;
    List<String> programs = files(file, test).stream().map(Path::toString).toList();
    List<String> arguments = List.of(Suite.ONLY + test.name());
    Scenario scenario;
    try {
      scenario =
          flags
              .scenario(spec, host, programs, arguments)
              .input(InputStream.nullInputStream())
              .mostSteps(flags.bound());
    } catch (CommandLine.ParameterException wrong) {
      return problem(
          Failure.error(
              String.valueOf(Objects.requireNonNullElse(wrong.getCause(), wrong).getMessage())),
          file,
          test);
    }
    Arrivals arrivals = new Arrivals();
    Explorer.Search search =
        new Explorer(scenario)
            .listener(arrivals)
            .search(
                runs != null ? runs : asked.runs(), Long.MAX_VALUE, flags.threads(), sofar -> {});
    Explorer.Failed failed = search.failed();
    if (failed == null) {
      return arrivals.any
          ? null
          : problem(
              Failure.error("no simulated run has come to this test")
                  .withHint("its name must be the same in each run"),
              file,
              test);
    } else if (failed.result().refused() != null) {
      return problem(Failure.from(new Unrepeatable(failed.result().refused())), file, test);
    }
    ExploreReport report =
        ExploreReport.shrinking(
            scenario, search, flags.repeating(failed, host, programs, arguments));
    ExploreReport.Failing failing = requireNonNull(report.failing());
    new Run(scenario, failing.seed())
        .stopAtFinding()
        .listener(new SimulatedOutput(output, OutputStream.nullOutputStream()))
        .execute();
    Failure failure = failing.finding().failure();
    return problem(
            failure != null ? failure : Failure.error(failing.finding().summary()), file, test)
        .reportedAs(report.text());
  }

  private List<String> joined(List<String> asked, List<String> flagged, Path file, TestCase test) {
    List<String> present = flagged.stream().filter(site -> has(file, test, site)).toList();
    present.forEach(unknownSites::remove);
    return Stream.concat(asked.stream(), present.stream()).distinct().toList();
  }

  private static Verdict.Problem problem(Failure failure, Path file, TestCase test) {
    return Verdict.Problem.of(
        failure.position() == null ? failure.at(test.position()) : failure, file);
  }

  /** Notices that a run has come to the test, without which none could fail. */
  private static final class Arrivals implements RunListener {
    volatile boolean any;

    @Override
    public void started(TopLevel topLevel) {
      Suite.of(topLevel.site()).onBegin(() -> any = true);
    }
  }
}
