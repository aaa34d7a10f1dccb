package org.obliq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.value.Failure;
import picocli.CommandLine.Command;

/**
 * {@code obliq prepare}. It makes a folder that the launcher looks for: a class-data archive, links
 * to the Java and the jars that it is for, and a stamp that is no older than the archive.
 */
@Command(
    name = "prepare",
    description =
        "Makes this installation start several times faster. Run it again after moving it, or changing Java.")
final class PrepareCommand implements Callable<Integer> {
  private static final String ARCHIVE = "classes.jsa";
  private static final long PATIENCE_MINUTES = 5;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path libraries = Installation.libraries();
    if (libraries == null || File.separatorChar != '/') {
      throw Failure.error("only an installation that is started by bin/obliq can be prepared");
    }
    libraries = libraries.toRealPath();
    Path java = Path.of(System.getProperty("java.home"), "bin", "java").toRealPath();
    Path archives = archives(libraries.resolveSibling("cds"));
    Path folder = archives.resolve(Integer.toHexString((java + " " + libraries).hashCode()));
    Path draft = Files.createTempDirectory(Files.createDirectories(archives), ".draft");
    try {
      Path made = Files.createDirectory(draft.resolve("made"));
      Path list = draft.resolve("classes.txt");
      run(draft, java, libraries, "-XX:DumpLoadedClassList=" + list, Rehearsal.class.getName());
      run(
          draft,
          java,
          libraries,
          "-Xshare:dump",
          "-XX:SharedClassListFile=" + list,
          "-XX:SharedArchiveFile=" + made.resolve(ARCHIVE));
      Files.createSymbolicLink(made.resolve("java"), java);
      Files.createSymbolicLink(made.resolve("lib"), libraries);
      Files.createFile(made.resolve("stamp"));
      replace(folder, made, draft.resolve("old"));
    } finally {
      delete(draft);
    }
    System.out.println("Prepared " + folder);
    return Main.SUCCESS;
  }

  /** In the installation if that can be written, and otherwise in the user's cache. */
  private static Path archives(Path inInstallation) {
    if (Files.isWritable(
        Files.exists(inInstallation) ? inInstallation : inInstallation.resolveSibling("."))) {
      return inInstallation;
    }
    Path cache = Installation.cache(new SiteOptions());
    if (cache == null) {
      throw Failure.error("the installation is read-only, and there is no cache folder");
    }
    return cache.resolve("cds");
  }

  private static void run(Path draft, Path java, Path libraries, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.addAll(List.of(java.toString(), "-XX:TieredStopAtLevel=1", "-cp", libraries + "/*"));
    command.addAll(List.of(arguments));
    Path log = draft.resolve("log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(draft.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.startsWith("OBLIQ") || name.startsWith("XDG_"));
    builder.environment().put("HOME", draft.toString());
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES) || process.exitValue() != 0) {
        List<String> said = new String(Files.readAllBytes(log), UTF_8).lines().toList();
        throw Failure.error("this Java could not make a class-data archive")
            .withNote(String.join("\n", said.subList(Math.max(0, said.size() - 5), said.size())));
      }
    } finally {
      process.destroyForcibly();
    }
  }

  private static void replace(Path folder, Path made, Path aside) throws IOException {
    try {
      if (Files.exists(folder)) {
        Files.move(folder, aside);
      }
      Files.move(made, folder);
    } catch (IOException e) {
      // Unless another process has just done the same.
      if (!Files.exists(folder.resolve(ARCHIVE))) {
        throw e;
      }
    }
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
