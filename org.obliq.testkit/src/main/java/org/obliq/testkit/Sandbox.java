package org.obliq.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A scratch folder, which is also the home of the sites and real processes that run in it. As a
 * field with {@code @RegisterExtension}, it ends them and vanishes after each test; as a static
 * one, after the last.
 */
public final class Sandbox
    implements AutoCloseable, BeforeAllCallback, AfterEachCallback, AfterAllCallback {
  /** The root of the checkout. */
  public static final Path CHECKOUT =
      Stream.iterate(Path.of("").toAbsolutePath(), Path::getParent)
          .filter(folder -> Files.exists(folder.resolve("ARCHITECTURE.md")))
          .findFirst()
          .orElseThrow();

  public final Path folder;

  /** What is added to each process's environment. */
  public final Map<String, String> environment = new HashMap<>();

  private final List<ObliqProcess> processes = new CopyOnWriteArrayList<>();
  private final Deque<AutoCloseable> owned = new ArrayDeque<>();
  private boolean shared;

  public Sandbox() {
    try {
      this.folder = Files.createTempDirectory("obliq").toRealPath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    environment.put("HOME", folder.toString());
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    // Never the machine's own default name server.
    environment.put("OBLIQ_PORT", String.valueOf(freePort()));
  }

  /** The unpacked distribution that the build has just made. */
  public static Path distribution() {
    String built = "org.obliq.cli/target/obliq-" + System.getProperty("obliq.version") + "/obliq";
    return CHECKOUT.resolve(System.getProperty("obliq.distribution", built));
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

  /** Closes something with the sandbox. */
  public <T extends AutoCloseable> T own(T resource) {
    owned.push(resource);
    return resource;
  }

  /** Sites in this JVM, each with these limits, written as after {@code --limit}. */
  public Cluster cluster(String... limits) {
    return own(
        new Cluster(
            folder,
            options -> {
              for (String limit : limits) {
                String[] parts = limit.split("=", -1);
                options.network().limits(options.network().limits().with(parts[0], parts[1]));
              }
            }));
  }

  @Override
  public void beforeAll(ExtensionContext context) {
    shared = true;
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (!shared) {
      close();
    }
  }

  @Override
  public void afterAll(ExtensionContext context) {
    close();
  }

  @Override
  public void close() {
    processes.forEach(ObliqProcess::kill);
    try {
      while (!owned.isEmpty()) {
        owned.pop().close();
      }
    } catch (Exception e) {
      throw new AssertionError(e);
    }
    delete(folder.toFile());
  }

  private static void delete(File file) {
    File[] parts = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    Stream.ofNullable(parts).flatMap(Stream::of).forEach(Sandbox::delete);
    file.delete();
  }
}
