package org.obliq.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.obliq.cli.testing.JunitXml;
import org.obliq.cli.testing.TestFiles;
import org.obliq.cli.testing.Verdict;
import org.obliq.cli.testing.VerdictText;
import org.obliq.runtime.net.Limits;
import org.obliq.runtime.platform.real.RealPlatform;
import org.obliq.runtime.testing.Suite;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Utf8;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code obliq test}. */
@Command(
    name = "test",
    description = "Runs the tests in the files named *" + Suite.FILE_ENDING + ".")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TestCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--filter",
      paramLabel = "TEXT",
      description = "Only the tests whose names contain this. May be repeated.")
  List<String> filters = new ArrayList<>();

  @Option(
      names = "--test",
      paramLabel = "NAME",
      description = "Only the test of this name. May be repeated.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "How long one test may take, unless it is simulated. Default: 60s.")
  String timeout = "60s";

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Also write the results as JUnit XML.")
  @Nullable Path junit;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default), or json for a line a test.")
  OutputFormat format = OutputFormat.TEXT;

  @Option(names = "--verbose", description = "Show what the tests that pass have printed, too.")
  boolean verbose;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description =
          "Simulate every test, under so many seeds. A fault's flag simulates those that have its site.")
  @Nullable Long runs;

  @Mixin SimulationFlags simulation;
  @Mixin HostFlags flags;

  @Parameters(
      paramLabel = "PATH",
      description = "Files, and folders to search. Default: the working folder.")
  List<String> paths = List.of("");

  private final List<Verdict> verdicts = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    Duration limit = CredentialFlags.parsed(spec, "--timeout", () -> Limits.time(timeout));
    if ((runs != null && runs < 1) || limit.isZero()) {
      throw wrong((limit.isZero() ? "--timeout" : "--runs") + " must be more than 0");
    } else if (junit != null && Files.isDirectory(junit)) {
      throw wrong("--junit: " + junit + " is a folder");
    }
    System.setProperty(SiteFlags.LOG_LEVEL, "off");
    TestExplorer explorer = new TestExplorer(spec, flags, simulation, runs);
    Collection<Path> files = files();
    for (Path file : files) {
      new TestFileRun(file, spec, flags, limit, explorer).run(this::isWanted, this::report);
    }
    if (junit != null) {
      Files.createDirectories(junit.toAbsolutePath().resolveSibling(""));
      RealPlatform.INSTANCE.disk().publish(junit, Utf8.encode(JunitXml.of(verdicts)));
    }
    if (verdicts.isEmpty()) {
      throw Failure.error("no test has run")
          .withHint(
              files.isEmpty()
                  ? "no file is named *" + Suite.FILE_ENDING
                  : filters.isEmpty() && names.isEmpty()
                      ? "a file declares one with test_case(name, proc() ... end)"
                      : "no test has such a name");
    }
    print(format == OutputFormat.JSON ? "" : VerdictText.summary(verdicts));
    if (!explorer.unknownSites().isEmpty()) {
      throw wrong("no test has a site " + String.join(" or ", explorer.unknownSites()));
    }
    return verdicts.stream().allMatch(verdict -> verdict.problem() == null)
        ? Main.SUCCESS
        : Main.FAILED;
  }

  /** Each once, however often it is named. */
  private Collection<Path> files() throws IOException {
    Map<Path, Path> files = new LinkedHashMap<>();
    for (String name : paths) {
      Path path = CredentialFlags.parsed(spec, name, () -> Path.of(name));
      if (!Files.exists(path)) {
        throw wrong(name + " does not exist");
      }
      for (Path file : TestFiles.at(path)) {
        files.putIfAbsent(file.toRealPath(), file);
      }
    }
    return files.values();
  }

  private boolean isWanted(String test) {
    return (filters.isEmpty() && names.isEmpty())
        || names.contains(test)
        || filters.stream().anyMatch(test::contains);
  }

  private synchronized void report(Verdict verdict) {
    verdicts.add(verdict);
    print(
        format == OutputFormat.JSON ? VerdictText.json(verdict) : VerdictText.of(verdict, verbose));
  }

  private void print(String text) {
    spec.commandLine().getOut().print(text);
    spec.commandLine().getOut().flush();
  }

  private CommandLine.ParameterException wrong(String message) {
    return new CommandLine.ParameterException(spec.commandLine(), message);
  }
}
