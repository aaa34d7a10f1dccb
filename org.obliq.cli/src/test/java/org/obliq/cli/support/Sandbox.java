package org.obliq.cli.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/**
 * A scratch folder, which is also the home of the real processes that run in it. Closing ends them.
 */
public final class Sandbox implements AutoCloseable {
  /** The root of the checkout. */
  public static final Path CHECKOUT = Path.of("").toAbsolutePath().getParent();

  public final Path folder;

  /** What is added to each process's environment. */
  public final Map<String, String> environment = new HashMap<>();

  private final List<ObliqProcess> processes = new CopyOnWriteArrayList<>();

  public Sandbox(Path folder) {
    this.folder = folder;
    environment.put("HOME", folder.toString());
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    // Never the machine's own default name server.
    environment.put("OBLIQ_PORT", String.valueOf(freePort()));
  }

  /** The unpacked distribution that the build has just made. */
  public static Path distribution() {
    return Path.of(System.getProperty("obliq.distribution"), "obliq");
  }

  public static String launcher() {
    return distribution().resolve("bin/obliq").toString();
  }

  public static int freePort() {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Path write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  public Path write(String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A command with this folder and environment. */
  public ProcessBuilder builder(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(
            name ->
                name.startsWith("XDG_")
                    || (name.startsWith("OBLIQ") && !name.equals("OBLIQ_TIER")));
    builder.environment().putAll(environment);
    return builder;
  }

  /** Starts any command. */
  public ObliqProcess command(List<String> command) {
    try {
      ObliqProcess process = new ObliqProcess(builder(command).start());
      processes.add(process);
      return process;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Starts {@code obliq}. */
  public ObliqProcess start(String... arguments) {
    return command(Stream.concat(Stream.of(launcher()), Stream.of(arguments)).toList());
  }

  /** Runs {@code obliq} to its end, with no input. */
  public ObliqProcess.Result run(String... arguments) {
    return start(arguments).finish();
  }

  /** Starts a name server, which later processes then use. */
  public ObliqProcess nameServer(String... flags) {
    ObliqProcess server =
        start(Stream.concat(Stream.of("nameserver"), Stream.of(flags)).toArray(String[]::new));
    server.awaitOut("\n");
    environment.put("OBLIQ_NAMESERVER", server.out().strip().replaceFirst(".* ", ""));
    return server;
  }

  @Override
  public void close() {
    processes.forEach(ObliqProcess::kill);
  }
}
