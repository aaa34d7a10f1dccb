package org.obliq.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.net.Limits;
import org.obliq.runtime.platform.Unrepeatable;
import org.obliq.runtime.platform.real.RealPlatform;
import org.obliq.runtime.simulation.RunListener;
import org.obliq.runtime.simulation.Scenario;
import org.obliq.runtime.simulation.search.Explorer;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.FailureReport;
import org.obliq.runtime.value.Utf8;
import org.obliq.runtime.value.Values;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code obliq explore}. */
@Command(
    name = "explore",
    description =
        "Runs files as 'up' does, but simulated, under many schedules and faults, and tells of the first run that fails.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExploreCommand implements Callable<Integer> {
  static final long USUAL_STEPS = 20_000_000;
  private static final long USUAL_RUNS = 2000;

  @Spec CommandSpec spec;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "How many runs to try. Default: " + USUAL_RUNS + ", or with --time no limit.")
  @Nullable Long runs;

  @Option(
      names = "--time",
      paramLabel = "TIME",
      description = "How long to try, as in 30s or 5min.")
  @Nullable String time;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default) or json.")
  OutputFormat format = OutputFormat.TEXT;

  @Option(
      names = "--diagram",
      paramLabel = "FILE",
      description = "Draw the failing run, or else the first, as HTML.")
  @Nullable Path diagram;

  @Mixin SimulationFlags simulation;
  @Mixin HostFlags flags;

  @Option(
      names = "--arg",
      paramLabel = "ARG",
      description = "An argument for every program. May be repeated.")
  List<String> arguments = new ArrayList<>();

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "The programs. The last one gets the standard input.")
  List<String> programs;

  private final AtomicBoolean warned = new AtomicBoolean();
  private boolean progressShown;

  @Override
  public Integer call() throws IOException {
    long nanos =
        time == null
            ? Long.MAX_VALUE
            : CredentialFlags.parsed(
                spec,
                "--time",
                () -> TimeUnit.MILLISECONDS.toNanos(Limits.time(requireNonNull(time)).toMillis()));
    if ((runs != null && runs < 1) || nanos < 1) {
      throw new CommandLine.ParameterException(
          spec.commandLine(), (nanos < 1 ? "--time" : "--runs") + " must be more than 0");
    } else if (diagram != null
        && ((Files.exists(diagram) && !Files.isRegularFile(diagram))
            || !Files.isDirectory(diagram.toAbsolutePath().resolveSibling("")))) {
      throw new CommandLine.ParameterException(
          spec.commandLine(), "--diagram: " + diagram + " is no file, or is in no folder");
    }
    System.setProperty(SiteFlags.LOG_LEVEL, "off");
    Scenario scenario =
        simulation.scenario(spec, flags, programs, arguments).mostSteps(simulation.bound());
    Explorer.Search search =
        new Explorer(scenario)
            .listener(new Warnings())
            .search(
                runs != null ? runs : time != null ? Long.MAX_VALUE : USUAL_RUNS,
                nanos,
                simulation.threads(),
                sofar ->
                    progress(
                        Values.count(sofar.runs(), "run")
                            + " in "
                            + sofar.nanos() / 1_000_000_000
                            + " s"));
    Explorer.Failed failed = search.failed();
    if (failed != null && failed.result().refused() != null) {
      progress("");
      spec.commandLine()
          .getErr()
          .print(FailureReport.of(Failure.from(new Unrepeatable(failed.result().refused()))));
      spec.commandLine().getErr().flush();
      return Main.WRONG_USAGE;
    }
    ExploreReport report =
        failed == null ? new ExploreReport(search, null) : explain(scenario, search, failed);
    progress("");
    spec.commandLine().getOut().print(format == OutputFormat.JSON ? report.json() : report.text());
    spec.commandLine().getOut().flush();
    if (diagram != null) {
      RealPlatform.INSTANCE.disk().replace(diagram, Utf8.encode(report.diagram(scenario)));
    }
    return failed == null ? Main.SUCCESS : Main.FAILED;
  }

  private ExploreReport explain(Scenario scenario, Explorer.Search search, Explorer.Failed failed) {
    progress("run " + search.runs() + " has failed; shrinking it");
    return ExploreReport.shrinking(
        scenario, search, simulation.repeating(failed, flags, programs, arguments));
  }

  /** One line on a terminal, which the next replaces. */
  private void progress(String text) {
    if (TerminalTopLevel.isTerminal() && (progressShown || !text.isEmpty())) {
      progressShown = true;
      System.err.print("\r\033[K" + text);
    }
  }

  private final class Warnings implements RunListener {
    @Override
    public void reachedOut(String what) {
      if (!warned.getAndSet(true)) {
        System.err.print(SimulationFlags.mayNotRepeat(what));
      }
    }
  }
}
