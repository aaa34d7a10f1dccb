package org.obliq.ui.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.core.model.LaunchConfigurationDelegate;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.DeclaredTest;
import org.obliq.dsl.ide.Document;
import org.obliq.runtime.testing.Suite;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.workspace.ProjectSources;

/**
 * Runs {@code obliq test} in a console, or debugs one test among its sites. It does not ask about
 * the checker's errors, since a test may well make one on purpose.
 */
public final class TestLauncher extends LaunchConfigurationDelegate {
  @Override
  protected IProject[] getBuildOrder(ILaunchConfiguration configuration, String mode)
      throws CoreException {
    return Configurations.projects(configuration);
  }

  @Override
  public @Nullable ILaunch getLaunch(ILaunchConfiguration configuration, String mode) {
    return mode.equals(ILaunchManager.DEBUG_MODE) ? new SessionLaunch(configuration, mode) : null;
  }

  /** Throws, with a message for the user, unless the configuration can be launched so. */
  static void check(ILaunchConfiguration configuration, String mode) throws CoreException {
    List<Path> paths = Configurations.files(configuration);
    if (paths.isEmpty()) {
      throw ObliqPlugin.failure("Add the files or folders whose tests are to run.", null);
    } else if (mode.equals(ILaunchManager.DEBUG_MODE)
        && (paths.size() > 1 || Files.isDirectory(paths.get(0)) || name(configuration).isEmpty())) {
      throw ObliqPlugin.failure("To debug, give one file and the name of one of its tests.", null);
    }
  }

  static String name(ILaunchConfiguration configuration) throws CoreException {
    return configuration.getAttribute(Configurations.TEST, "");
  }

  @Override
  public void launch(
      ILaunchConfiguration configuration, String mode, ILaunch launch, IProgressMonitor monitor)
      throws CoreException {
    check(configuration, mode);
    if (launch instanceof SessionLaunch session) {
      debug(configuration, session);
    } else {
      run(configuration, launch);
    }
    SiteProcesses.prepareOnce();
  }

  /** Each project's tests run in that project's folder. */
  private static void run(ILaunchConfiguration configuration, ILaunch launch) throws CoreException {
    Map<Path, List<Path>> byFolder = new LinkedHashMap<>();
    for (Path path : Configurations.files(configuration)) {
      byFolder
          .computeIfAbsent(Configurations.folder(configuration, path), key -> new ArrayList<>())
          .add(path);
    }
    for (Map.Entry<Path, List<Path>> group : byFolder.entrySet()) {
      Path folder = group.getKey();
      List<String> words = new ArrayList<>(List.of("test"));
      words.addAll(Configurations.words(configuration, Configurations.FLAGS));
      if (!name(configuration).isEmpty()) {
        words.add("--test=" + name(configuration));
      }
      words.add("--");
      group.getValue().forEach(path -> words.add(SiteProcesses.seenFrom(folder, path).toString()));
      try {
        Process process = SiteProcesses.start(configuration, folder, words);
        SiteProcesses.add(launch, process, "tests in " + folder.getFileName(), folder);
      } catch (IOException e) {
        throw ObliqPlugin.failure("Cannot start the tests: " + e.getMessage(), e);
      }
    }
  }

  private static void debug(ILaunchConfiguration configuration, SessionLaunch launch)
      throws CoreException {
    Path file = Configurations.files(configuration).get(0);
    String name = name(configuration);
    List<Path> programs = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    Document document = ProjectSources.serviceFor(file).read(file);
    DeclaredTest test =
        document == null
            ? null
            : document.tests().stream()
                .filter(it -> name.equals(it.name()))
                .findFirst()
                .orElse(null);
    if (document != null && test != null) {
      DeclaredTest.Setup setup = test.setup();
      if (setup == null) {
        throw ObliqPlugin.failure(
            "This test cannot be debugged from here, since its sites or its faults are computed.",
            null);
      }
      for (String site : setup.sites()) {
        programs.add(Path.of(document.locate(site)));
      }
      setup
          .faults()
          .forEach((fault, sites) -> sites.forEach(site -> faults.add("--" + fault + "=" + site)));
    }
    programs.add(file);
    Path folder = Configurations.folder(configuration);
    var sites =
        SiteProcesses.sites(configuration, folder, programs)
            .arguments(List.of(Suite.ONLY + name))
            .flags(faults)
            .explore(test != null && test.explored());
    launch.start(folder, false, session -> session.prepare(sites));
  }
}
