package org.obliq.debug.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.net.NetworkOptions;
import org.obliq.runtime.platform.real.Carriers;

/**
 * How to start a program's sites, as {@code obliq up} would. Do not change it once it is in use.
 */
public final class Launch {
  final List<String> command;
  final List<Path> programs;
  Path folder = Path.of("");
  List<String> arguments = List.of();
  List<String> flags = List.of();
  final Map<String, String> environment = new HashMap<>(System.getenv());
  NetworkOptions network = new NetworkOptions();
  @Nullable String seed;
  @Nullable String input;
  boolean explore;
  boolean stopOnEntry;
  boolean debug = true;
  boolean readOutput = true;

  /**
   * Each program becomes a site, in this order.
   *
   * @param command what runs {@code obliq}, such as {@code java -cp ... org.obliq.cli.Main}
   */
  public Launch(List<String> command, List<Path> programs) {
    this.command = List.copyOf(command);
    this.programs = List.copyOf(programs);
  }

  /** Where the sites run, and where relative paths start. */
  public Launch folder(Path folder) {
    this.folder = folder;
    return this;
  }

  /** For every program. */
  public Launch arguments(List<String> arguments) {
    this.arguments = List.copyOf(arguments);
    return this;
  }

  /** More flags of {@code obliq run}, such as {@code --allow=...}, for every site. */
  public Launch flags(List<String> flags) {
    this.flags = List.copyOf(flags);
    return this;
  }

  /** Changes one variable of the environment that the sites inherit; null removes it. */
  public Launch environment(String name, @Nullable String value) {
    environment.compute(name, (key, old) -> value);
    return this;
  }

  /** The session's own credentials and limits. The sites must get the same through flags. */
  public Launch network(NetworkOptions network) {
    this.network = network;
    return this;
  }

  /**
   * Simulates the sites in one process, as {@code obliq up --seed} does, whose flags for faults go
   * in {@link #flags}. The whole program then stops together, and can go backwards. Null runs real
   * sites.
   */
  public Launch seed(@Nullable String seed) {
    this.seed = seed;
    return this;
  }

  /**
   * Without a {@link #seed}, looks for one that fails, as {@code obliq explore} does, and debugs
   * that up to its failure. No other breakpoint stops it on the way.
   */
  public Launch explore(boolean explore) {
    this.explore = explore;
    return this;
  }

  /** The whole standard input of the last site. By default that is left open. */
  public Launch input(@Nullable String input) {
    this.input = input;
    return this;
  }

  boolean isSimulated() {
    return seed != null || explore;
  }

  void feed(Process process) {
    String text = input;
    if (text != null) {
      Carriers.background(
          "obliq-input",
          () -> {
            try (OutputStream in = process.getOutputStream()) {
              in.write(text.getBytes(UTF_8));
            } catch (IOException ignored) {
              // The program need not read it.
            }
          });
    }
  }

  /** The words of a command that simulates all the programs. */
  List<String> simulating(String... first) {
    List<String> words = new ArrayList<>(List.of(first));
    words.addAll(flags);
    arguments.forEach(argument -> words.add("--arg=" + argument));
    words.add("--");
    programs.forEach(program -> words.add(program.toString()));
    return words;
  }

  void check() throws IOException {
    if (programs.isEmpty()) {
      throw new IOException("there is no program to launch");
    } else if (!Files.isDirectory(folder.toAbsolutePath())) {
      throw new IOException(folder + " is no folder");
    }
    for (Path program : programs) {
      Path file = folder.resolve(program);
      if (!Files.isRegularFile(file)) {
        throw new IOException(program + (Files.exists(file) ? " is no file" : " does not exist"));
      }
    }
  }

  ProcessBuilder builder(List<String> words) {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(command.stream(), words.stream()).toList());
    builder.directory(folder.toAbsolutePath().toFile()).environment().clear();
    builder.environment().putAll(environment);
    return builder;
  }

  /** Stops at the first statement of the last program. */
  public Launch stopOnEntry(boolean stopOnEntry) {
    this.stopOnEntry = stopOnEntry;
    return this;
  }

  /** With false, the sites run at full speed, and the session only starts and ends them. */
  public Launch debug(boolean debug) {
    this.debug = debug;
    return this;
  }

  /** With false, whoever gets {@link SessionListener#processStarted} must read both streams. */
  public Launch readOutput(boolean readOutput) {
    this.readOutput = readOutput;
    return this;
  }
}
