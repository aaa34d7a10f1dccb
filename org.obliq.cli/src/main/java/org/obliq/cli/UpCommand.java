package org.obliq.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.agent.Conductor;
import org.obliq.runtime.launch.SiteGroup;
import org.obliq.runtime.net.Limits;
import org.obliq.runtime.net.NetworkOptions;
import org.obliq.runtime.net.transport.Transport;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.platform.real.RealPlatform;
import org.obliq.runtime.simulation.Run;
import org.obliq.runtime.simulation.Scenario;
import org.obliq.runtime.simulation.schedule.Seed;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code obliq up}. */
@Command(
    name = "up",
    description =
        "Runs each file as a site of its own, in order, with a private name server. Ends with the last.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class UpCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin HostFlags flags;

  @Option(
      names = "--arg",
      paramLabel = "ARG",
      description = "An argument for every program. May be repeated.")
  List<String> arguments = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      description =
          "Simulate the sites in one process, in virtual time. The same seed gives the same run.")
  @Nullable String seed;

  @Mixin SimulationFlags simulation;

  @Option(names = "--debug-announce", hidden = true)
  int announce;

  @Option(names = "--debug", description = "Let a debugger attach to each site.")
  boolean debug;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write every hop between sites in Chrome's trace-event format.")
  @Nullable Path trace;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "The programs. The last one gets the standard input.")
  List<String> programs;

  @Override
  public Integer call() throws IOException {
    if (seed != null) {
      return simulate(seed);
    }
    simulation.refuseWithoutSeed(spec);
    List<Path> files = programs.stream().map(name -> RunCommand.existingFile(spec, name)).toList();
    for (Path file : files) {
      if (file.startsWith("/dev/fd") || file.startsWith("/proc/self/fd")) {
        throw new CommandLine.ParameterException(
            spec.commandLine(), file + " is open only in this process, and a site has its own");
      }
    }
    NetworkOptions network = flags.options(spec).network();
    List<String> command = flags.siteCommand();
    if (debug) {
      command.add("--debug");
    }
    if (trace != null) {
      command.addAll(List.of("--trace=" + trace, "--trace-shared"));
    }
    try (Closeable traced = trace == null ? null : SiteDebugging.shareTrace(trace);
        SiteGroup group =
            new SiteGroup(network.loadCredentials(System.getenv()), network.limits())) {
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> stop(group, network.limits()), "obliq-shutdown"));
      for (Path file : files.subList(0, files.size() - 1)) {
        SiteGroup.Member member =
            group.start(
                new ProcessBuilder(command).inheritIO().redirectInput(ProcessBuilder.Redirect.PIPE),
                file,
                arguments);
        member.process().getOutputStream().close();
        if (!member.awaitReady()) {
          return status(group);
        }
      }
      group
          .start(new ProcessBuilder(command).inheritIO(), files.get(files.size() - 1), arguments)
          .process()
          .onExit()
          .join();
      return status(group);
    }
  }

  private int simulate(String word) throws IOException {
    if (debug || trace != null) {
      throw new CommandLine.ParameterException(
          spec.commandLine(),
          debug
              ? "to debug a simulated run, use 'obliq debug --seed'"
              : "to draw a simulated run, use 'obliq explore --diagram'");
    }
    Scenario scenario = simulation.scenario(spec, flags, programs, arguments);
    Seed parsed = SimulationFlags.seed(spec, word, scenario);
    if (announce != 0) {
      Transport transport =
          RealPlatform.INSTANCE.transport(
              flags.options(spec).network().transportSettings(System.getenv()));
      return new Conductor(scenario, parsed, new SimulatedOutput())
          .serve(transport, address -> SiteDebugging.announce(announce, address));
    }
    return new Run(scenario, parsed).listener(new SimulatedOutput()).execute().status();
  }

  private static void stop(SiteGroup group, Limits limits) {
    if (!group.isStopping()) {
      group.drain(limits.drain());
    }
    group.close();
  }

  /** A site that failed has said why itself, unless a signal killed it. */
  private int status(SiteGroup group) {
    if (group.isStopping()) {
      // A signal has come. Its hook ends the sites in order, and then the process.
      Carriers.sleep(Long.MAX_VALUE);
    }
    int status = Main.SUCCESS;
    List<SiteGroup.Member> members = group.members();
    for (int i = 0; i < members.size(); i++) {
      SiteGroup.Member member = members.get(i);
      int exit = member.process().isAlive() ? Main.SUCCESS : member.process().exitValue();
      if (exit == ClosedPipe.STATUS) {
        return exit;
      } else if (exit != Main.SUCCESS) {
        status = i == programs.size() - 1 ? SiteGroup.statusAfter(exit) : Main.FAILED;
      }
      if (exit > Main.WRONG_USAGE && exit != status) {
        spec.commandLine()
            .getErr()
            .println("[" + member.name() + "] obliq: error: the site ended with status " + exit);
      }
    }
    return status;
  }
}
