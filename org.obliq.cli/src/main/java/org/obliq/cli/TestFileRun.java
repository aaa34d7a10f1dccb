package org.obliq.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.obliq.cli.testing.CapturedOutput;
import org.obliq.cli.testing.Verdict;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.launch.SiteGroup;
import org.obliq.runtime.net.NetworkOptions;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.simulation.story.Wording;
import org.obliq.runtime.testing.Suite;
import org.obliq.runtime.testing.TestCase;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.Threads;
import org.obliq.runtime.thread.TimeLimit;
import org.obliq.runtime.toplevel.TopLevel;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.FailureReport;
import picocli.CommandLine.Model.CommandSpec;

/** Runs one file of tests, as a site in this process with a name server of its own. */
final class TestFileRun {
  private final Path file;
  private final HostFlags flags;
  private final SiteOptions options;
  private final Duration limit;
  private final TestExplorer explorer;
  private final CapturedOutput output = new CapturedOutput();
  private final StringBuilder printedOutside = new StringBuilder();
  private final Queue<Failure> unjoined = new ConcurrentLinkedQueue<>();

  TestFileRun(Path file, CommandSpec spec, HostFlags flags, Duration limit, TestExplorer explorer) {
    this.file = file;
    this.flags = flags;
    this.options = flags.options(spec);
    this.limit = limit;
    this.explorer = explorer;
  }

  void run(Predicate<String> wanted, Consumer<Verdict> verdicts) throws IOException {
    NetworkOptions network = options.network();
    try (SiteGroup names =
            new SiteGroup(network.loadCredentials(System.getenv()), network.limits());
        Site site = new Site(siteOptions(names.nameServer()))) {
      ObliqThread main = site.threads().begin("main");
      site.threads().onUnjoinedFailure(unjoined::add);
      // A program that exits then only fails, and the next test can run.
      site.onExit((thread, status) -> {});
      Suite.of(site)
          .runner(
              (thread, test) -> {
                if (wanted.test(test.name())) {
                  site.flushOutput();
                  printedOutside.append(output.take());
                  verdicts.accept(judge(thread, test));
                }
              });
      TopLevel topLevel = new TopLevel(site);
      Verdict.Problem problem =
          problemOf(site, () -> topLevel.load(main, file, TopLevel.Mode.PROGRAM));
      if (problem != null) {
        verdicts.accept(new Verdict(file, null, 0, 0, printedOutside + output.take(), problem));
      }
    }
  }

  private SiteOptions siteOptions(Address nameServer) {
    Map<String, String> environment = new HashMap<>(options.environment());
    environment.put("OBLIQ_NAMESERVER", nameServer.toString());
    return options
        .name(SiteGroup.nameOf(file))
        .parameters(List.of(file.toString()))
        .environment(environment)
        .stdin(InputStream.nullInputStream())
        .stdout(output)
        .stderr(output)
        .parser(Installation.parser(options));
  }

  private Verdict judge(ObliqThread thread, TestCase test) {
    long start = System.nanoTime();
    Verdict.Problem problem =
        explorer.takes(file, test)
            ? explorer.explore(file, test, output)
            : problemOf(Site.of(thread), () -> runForReal(thread, test));
    double seconds = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) / 1e3;
    int line = test.position().source().name().equals(file.toString()) ? test.position().line() : 0;
    return new Verdict(file, test.name(), line, seconds, output.take(), problem);
  }

  private Verdict.@Nullable Problem problemOf(Site site, Runnable work) {
    Failure failure = null;
    try {
      work.run();
    } catch (Failure thrown) {
      failure = thrown;
    }
    site.flushOutput();
    site.threads().reportUnjoinedFailures();
    Failure forked = unjoined.poll();
    unjoined.clear();
    if (forked == null) {
      return failure == null ? null : Verdict.Problem.of(failure, file);
    }
    // What the test itself has met may well follow from this.
    Verdict.Problem problem = Verdict.Problem.of(forked, file);
    return problem.reportedAs(
        problem.report()
            + "  note: "
            + Threads.UNJOINED
            + "\n"
            + (failure == null ? "" : FailureReport.of(failure)));
  }

  private void runForReal(ObliqThread thread, TestCase test) {
    AtomicReference<@Nullable Failure> stopped = new AtomicReference<>();
    try (TestSites sites = new TestSites(flags, options.environment(), output)) {
      TimeLimit.run(
          thread,
          limit.toNanos(),
          inner -> {
            try {
              return sites.around(inner, test);
            } catch (Failure failure) {
              stopped.set(failure);
              throw failure;
            }
          });
    } catch (Failure failure) {
      Failure met = stopped.get();
      if (!failure.is(TimeLimit.TIMEOUT) || (met != null && !TimeLimit.isCancellation(met))) {
        throw failure.position() == null ? failure.at(test.position()) : failure;
      }
      Position where = met == null ? null : met.position();
      throw Failure.error("the test has not ended after " + Wording.time(limit.toNanos()))
          .withHint("--timeout allows more")
          .at(where != null ? where : test.position());
    }
  }
}
