package org.obliq.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.simulation.Faults;
import org.obliq.runtime.simulation.Finding;
import org.obliq.runtime.simulation.Scenario;
import org.obliq.runtime.simulation.schedule.Seed;
import org.obliq.runtime.simulation.search.Explorer;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that {@code explore}, {@code up --seed} and {@code debug --seed} share. */
final class SimulationFlags {
  @Option(
      names = "--crash",
      paramLabel = "SITE",
      split = ",",
      description = "A simulated run may kill these sites at any step.")
  List<String> crash = new ArrayList<>();

  @Option(
      names = "--restart",
      paramLabel = "SITE",
      split = ",",
      description = "It may kill these sites, and start them again with their files.")
  List<String> restart = new ArrayList<>();

  @Option(
      names = "--cut",
      paramLabel = "SITE",
      split = ",",
      description = "It may cut these sites off for a while.")
  List<String> cut = new ArrayList<>();

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description =
          "A simulated run that takes more steps has failed. Default: "
              + ExploreCommand.USUAL_STEPS
              + " for explore, else none.")
  @Nullable Long mostSteps;

  @Option(
      names = "--allow-outside",
      description =
          "Let a simulated run use processes, Java, windows and outside name servers. It may then not repeat.")
  boolean allowOutside;

  /** The same flags, for another command. */
  List<String> forwarded() {
    List<String> flags = new Faults(crash, restart, cut).flags();
    if (mostSteps != null) {
      flags.addAll(List.of("--max-steps", mostSteps.toString()));
    }
    if (allowOutside) {
      flags.add("--allow-outside");
    }
    return flags;
  }

  /** The bound on each run of a search. */
  long bound() {
    return Objects.requireNonNullElse(mostSteps, ExploreCommand.USUAL_STEPS);
  }

  /** How many runs of a search go at once. */
  int threads() {
    return allowOutside ? 1 : Runtime.getRuntime().availableProcessors();
  }

  /** The words after a seed that make {@code up} repeat a run of a search. */
  List<String> repeating(
      Explorer.Failed failed, HostFlags host, List<String> programs, List<String> arguments) {
    List<String> words = forwarded();
    if (mostSteps == null
        && requireNonNull(failed.result().finding()).kind() == Finding.Kind.STEP_BOUND) {
      words.addAll(List.of("--max-steps", String.valueOf(bound())));
    }
    words.addAll(host.forwarded());
    arguments.forEach(argument -> words.add("--arg=" + argument));
    programs.forEach(program -> words.add(program.startsWith("-") ? "./" + program : program));
    return words;
  }

  void refuseWithoutSeed(CommandSpec spec) {
    if (!forwarded().isEmpty()) {
      throw new CommandLine.ParameterException(
          spec.commandLine(),
          forwarded().get(0) + " is for a simulated run; add --seed 1, or use 'obliq explore'");
    }
  }

  Scenario scenario(
      CommandSpec spec, HostFlags host, List<String> programs, List<String> arguments) {
    if (mostSteps != null && mostSteps < 1) {
      throw new CommandLine.ParameterException(
          spec.commandLine(), "--max-steps must be at least 1");
    }
    List<Path> files = programs.stream().map(name -> RunCommand.existingFile(spec, name)).toList();
    SiteOptions first = host.options(spec);
    Scenario scenario =
        new Scenario(files, Installation.parser(first))
            .options(() -> host.options(spec))
            .arguments(arguments)
            .input(System.in)
            .allowOutside(allowOutside)
            .mostSteps(Objects.requireNonNullElse(mostSteps, Long.MAX_VALUE));
    return CredentialFlags.parsed(
        spec,
        "--crash, --restart and --cut",
        () -> scenario.faults(new Faults(crash, restart, cut)));
  }

  static Seed seed(CommandSpec spec, String word, Scenario scenario) {
    return CredentialFlags.parsed(
        spec,
        "--seed",
        () -> {
          Seed seed = Seed.parse(word);
          scenario.check(seed);
          return seed;
        });
  }

  static String mayNotRepeat(String what) {
    return "obliq: warning: the program uses " + what + ", so this run may not repeat\n";
  }
}
