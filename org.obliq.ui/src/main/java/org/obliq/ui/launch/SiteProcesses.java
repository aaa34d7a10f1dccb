package org.obliq.ui.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.Platform;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.model.IProcess;
import org.obliq.ui.ObliqPlugin;

/** Sites as Eclipse's processes, each of which gets a console. */
final class SiteProcesses {
  private SiteProcesses() {}

  /** What runs {@code obliq} from the distribution in this bundle. */
  static List<String> obliq() throws CoreException {
    File bundle = FileLocator.getBundleFileLocation(ObliqPlugin.get().getBundle()).orElse(null);
    if (bundle == null || !bundle.isDirectory()) {
      throw ObliqPlugin.failure(
          "The Obliq plug-in is not unpacked. Install it from its update site.", null);
    }
    Path bin = bundle.toPath().resolve("obliq/bin");
    // Installing loses the script's permission to execute.
    return Platform.OS_WIN32.equals(Platform.getOS())
        ? List.of(bin.resolve("obliq.cmd").toString())
        : List.of("/bin/sh", bin.resolve("obliq").toString());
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
