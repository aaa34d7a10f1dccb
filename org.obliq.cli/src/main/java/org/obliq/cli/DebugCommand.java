package org.obliq.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code obliq debug}. */
@Command(
    name = "debug",
    description =
        "Runs files as 'up' does, under the terminal debugger, or attaches to running sites.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DebugCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin HostFlags flags;

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      description = "Debug the simulated run of this seed, which can also go backwards.")
  @Nullable String seed;

  @Mixin SimulationFlags simulation;

  @Option(
      names = "--attach",
      paramLabel = "HOST:PORT",
      split = ",",
      description = "The agent of a site that runs with --debug. May be repeated.")
  List<String> agents = new ArrayList<>();

  @Option(
      names = "--arg",
      paramLabel = "ARG",
      description = "An argument for every program. May be repeated.")
  List<String> arguments = new ArrayList<>();

  @Parameters(paramLabel = "FILE", description = "The programs, which start at the command 'run'.")
  List<String> programs = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    if (programs.isEmpty() == agents.isEmpty()) {
      throw new CommandLine.ParameterException(spec.commandLine(), "give either files or --attach");
    }
    if (seed == null) {
      simulation.refuseWithoutSeed(spec);
    } else if (programs.isEmpty()) {
      throw new CommandLine.ParameterException(
          spec.commandLine(), "--seed takes files, not --attach");
    } else {
      SimulationFlags.seed(spec, seed, simulation.scenario(spec, flags, programs, arguments));
    }
    return DebugPrompt.run(this);
  }
}
