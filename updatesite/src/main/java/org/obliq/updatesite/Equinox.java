package org.obliq.updatesite;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs p2's applications from the flat folder of Eclipse bundles that the build has fetched. */
final class Equinox {
  /** The bundles that must be started, and their start levels. */
  static final Map<String, Integer> STARTED =
      Map.of(
          "org.eclipse.equinox.simpleconfigurator", 1,
          "org.apache.felix.scr", 2,
          "org.eclipse.equinox.common", 2,
          "org.eclipse.equinox.event", 2,
          "org.eclipse.core.runtime", 4);

  private static final String LAUNCHER = "org.eclipse.equinox.launcher";
  private static final long LONGEST_RUN_MINUTES = 10;

  private final Path home;

  /** The bundles are in {@code home/plugins}. */
  Equinox(Path home) throws IOException {
    this.home = home;
    Path configuration = Folders.fresh(home.resolve("configuration"));
    List<String> bundles = new ArrayList<>();
    for (Path jar : Folders.list(home.resolve("plugins"))) {
      String name = String.valueOf(jar.getFileName()).replaceFirst("\\.jar$", "");
      boolean wanted = name.matches(".*(equinox|core\\.(runtime|jobs|contenttype|net)|ecf).*");
      boolean library = name.matches("(org\\.(osgi|ow2|apache)|bc|xz|jna|.*compatibility).*");
      if ((wanted || library) && !name.equals(LAUNCHER) && !name.endsWith(".bidi")) {
        Integer level = STARTED.get(name);
        bundles.add(
            "reference:file:" + jar.getFileName() + (level == null ? "" : "@" + level + ":start"));
      }
    }
    Files.write(
        configuration.resolve("config.ini"),
        List.of(
            "osgi.framework=file:plugins/org.eclipse.osgi.jar",
            "osgi.bundles=" + String.join(",", bundles),
            "eclipse.p2.data.area=@config.dir/p2"));
  }

  /** The start of the command that launches an installation's Equinox. */
  List<String> launcher(Path installation, List<String> javaOptions) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(javaOptions);
    command.addAll(List.of("-jar", home.resolve("plugins/" + LAUNCHER + ".jar").toString()));
    command.addAll(List.of("-install", installation.toString(), "-nosplash"));
    command.addAll(List.of("-configuration", installation.resolve("configuration").toString()));
    return command;
  }

  /** Runs the application {@code org.eclipse.equinox.p2.NAME}, and returns what it printed. */
  String p2(String name, Object... arguments) throws IOException, InterruptedException {
    List<String> command = launcher(home, List.of("-Duser.home=" + home));
    command.addAll(
        List.of("-consoleLog", "-data", "@none", "-application", "org.eclipse.equinox.p2." + name));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return run(new ProcessBuilder(command), home.resolve(name + ".log"));
  }

  /** Runs a process to its end, which must be a success, and leaves none of its offspring. */
  static String run(ProcessBuilder builder, Path log) throws IOException, InterruptedException {
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean ended = process.waitFor(LONGEST_RUN_MINUTES, TimeUnit.MINUTES);
      String output = new String(Files.readAllBytes(log), UTF_8);
      if (!ended || process.exitValue() != 0) {
        throw new IOException(builder.command() + (ended ? " failed:\n" : " hung:\n") + output);
      }
      return output;
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
