package org.obliq.ui.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.Platform;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.jface.preference.IPreferenceStore;
import org.obliq.debug.session.Launch;
import org.obliq.ui.ObliqPlugin;

/** Sites as Eclipse's processes, each of which gets a console. */
final class SiteProcesses {

  private SiteProcesses() {}

  /**
   * Has {@code obliq prepare} make later starts faster, once for each plug-in and Java. Nothing
   * waits for it, and sites run just as well if it fails.
   */
  static synchronized void prepareOnce() throws CoreException {
    List<String> command = new ArrayList<>(obliq());
    String java = System.getProperty("java.home");
    String prepared =
        command
            + " "
            + java
            + " "
            + Runtime.version()
            + " "
            + ObliqPlugin.get().getBundle().getLastModified();
    IPreferenceStore store = ObliqPlugin.preferences();
    if (isWindows() || prepared.equals(store.getString("prepared"))) {
      return;
    }
    command.add("prepare");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("JAVA_HOME", java);
    try {
      builder.start();
      store.setValue("prepared", prepared);
    } catch (IOException e) {
      ObliqPlugin.log(e);
    }
  }

  /** What runs {@code obliq} from the distribution in this bundle. */
  static List<String> obliq() throws CoreException {
    File bundle = FileLocator.getBundleFileLocation(ObliqPlugin.get().getBundle()).orElse(null);
    if (bundle == null || !bundle.isDirectory()) {
      throw ObliqPlugin.failure(
          "The Obliq plug-in is not unpacked. Install it from its update site.", null);
    }
    Path bin = bundle.toPath().resolve("obliq/bin");
    // Installing loses the script's permission to execute.
    return isWindows()
        ? List.of(bin.resolve("obliq.cmd").toString())
        : List.of("/bin/sh", bin.resolve("obliq").toString());
  }

  /** Starts {@code obliq} with some words, in a configuration's environment. */
  static Process start(ILaunchConfiguration configuration, Path folder, List<String> words)
      throws CoreException, IOException {
    List<String> command = new ArrayList<>(obliq());
    command.addAll(words);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().clear();
    builder.environment().putAll(Configurations.environment(configuration));
    return builder.start();
  }

  /** How a session is to start some files as sites, whose output their consoles will read. */
  static Launch sites(ILaunchConfiguration configuration, Path folder, List<Path> files)
      throws CoreException {
    List<Path> programs = files.stream().map(file -> seenFrom(folder, file)).toList();
    Launch sites = new Launch(obliq(), programs).folder(folder).readOutput(false);
    System.getenv().keySet().forEach(name -> sites.environment(name, null));
    Configurations.environment(configuration).forEach(sites::environment);
    return sites;
  }

  /** Messages name a file as it was given, so give it briefly. */
  static Path seenFrom(Path folder, Path file) {
    return file.startsWith(folder) ? folder.relativize(file) : file;
  }

  private static boolean isWindows() {
    return Platform.OS_WIN32.equals(Platform.getOS());
  }

  static IProcess add(ILaunch launch, Process process, String site, Path folder) {
    launch.setAttribute(DebugPlugin.ATTR_CONSOLE_ENCODING, UTF_8.name());
    return DebugPlugin.newProcess(
        launch,
        process,
        site,
        Map.of(
            IProcess.ATTR_PROCESS_TYPE,
            "obliq",
            IProcess.ATTR_PROCESS_LABEL,
            site + " [" + launch.getLaunchConfiguration().getName() + "]",
            DebugPlugin.ATTR_WORKING_DIRECTORY,
            folder.toString()));
  }
}
