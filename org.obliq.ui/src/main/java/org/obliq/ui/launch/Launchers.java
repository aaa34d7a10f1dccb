package org.obliq.ui.launch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.debug.core.model.LaunchConfigurationDelegate;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.ui.PlatformUI;
import org.obliq.debug.session.DebugSession;
import org.obliq.dsl.analysis.Diagnostic;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.ide.LanguageService;
import org.obliq.runtime.net.NetworkOptions;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.workspace.ProjectSources;

/** What each type of launch configuration does. */
public final class Launchers {
  private Launchers() {}

  /** Has the projects of the files saved and built first, and asks if they have errors. */
  private abstract static class Checked extends LaunchConfigurationDelegate {
    @Override
    protected IProject[] getBuildOrder(ILaunchConfiguration configuration, String mode)
        throws CoreException {
      return Configurations.projects(configuration);
    }

    /** Markers would not do: a file may be in no Obliq project, or in none at all. */
    @Override
    public boolean finalLaunchCheck(
        ILaunchConfiguration configuration, String mode, IProgressMonitor monitor)
        throws CoreException {
      Set<String> flawed = new TreeSet<>();
      for (Path file : Configurations.files(configuration)) {
        LanguageService service = ProjectSources.serviceFor(file);
        Deque<Path> open = new ArrayDeque<>(List.of(file));
        for (Set<Path> seen = new HashSet<>(open); !open.isEmpty(); ) {
          Document document = service.read(open.pop());
          if (document != null) {
            document.loads().stream().filter(seen::add).forEach(open::add);
            if (document.diagnostics().stream().anyMatch(Diagnostic::isError)) {
              flawed.add(String.valueOf(document.file().getFileName()));
            }
          }
        }
      }
      return flawed.isEmpty()
          || PlatformUI.getWorkbench()
              .getDisplay()
              .syncCall(
                  () ->
                      MessageDialog.open(
                              MessageDialog.QUESTION,
                              null,
                              "Errors in Obliq Files",
                              "There are errors in "
                                  + String.join(", ", flawed)
                                  + ". Launch anyway?",
                              SWT.NONE,
                              "&Proceed",
                              "Cancel")
                          == 0);
    }
  }

  /** One process a file, as in {@code obliq up}. */
  public static final class Sites extends Checked {
    @Override
    public ILaunch getLaunch(ILaunchConfiguration configuration, String mode) {
      return new SessionLaunch(configuration, mode);
    }

    @Override
    public void launch(
        ILaunchConfiguration configuration, String mode, ILaunch launch, IProgressMonitor monitor)
        throws CoreException {
      Path folder = Configurations.folder(configuration);
      String seed = configuration.getAttribute(Configurations.SEED, "").strip();
      boolean allStop = configuration.getAttribute(Configurations.ALL_STOP, false);
      var sites =
          SiteProcesses.sites(configuration, folder, Configurations.files(configuration))
              .arguments(Configurations.words(configuration, Configurations.ARGUMENTS))
              .flags(Configurations.words(configuration, Configurations.FLAGS))
              .stopOnEntry(configuration.getAttribute(Configurations.STOP_ON_ENTRY, false))
              .seed(seed.isEmpty() ? null : seed)
              .explore(configuration.getAttribute(Configurations.EXPLORE, false))
              .debug(mode.equals(ILaunchManager.DEBUG_MODE));
      ((SessionLaunch) launch)
          .start(
              folder,
              false,
              session -> {
                session.setAllStop(allStop);
                return session.prepare(sites);
              });
      SiteProcesses.prepareOnce();
    }
  }

  /** Joins sites that run with {@code --debug}. */
  public static final class Attach extends Checked {
    @Override
    public ILaunch getLaunch(ILaunchConfiguration configuration, String mode) {
      return new SessionLaunch(configuration, mode);
    }

    static List<org.obliq.runtime.net.transport.Address> agents(String text) {
      return Arrays.stream(text.strip().split("[\\s,]+", -1))
          .map(DebugSession::agentAddress)
          .toList();
    }

    @Override
    public void launch(
        ILaunchConfiguration configuration, String mode, ILaunch launch, IProgressMonitor monitor)
        throws CoreException {
      String agents = configuration.getAttribute(Configurations.AGENTS, "");
      String credentials = configuration.getAttribute(Configurations.CREDENTIALS, "");
      NetworkOptions network = new NetworkOptions();
      if (!credentials.isBlank()) {
        network.credentials(Configurations.path(credentials));
      }
      ((SessionLaunch) launch)
          .start(
              Configurations.folder(configuration),
              true,
              session -> session.prepare(agents(agents), network.loadCredentials(System.getenv())));
    }
  }

  /** The top level in a console, with some files loaded. */
  public static final class TopLevel extends Checked {
    @Override
    public void launch(
        ILaunchConfiguration configuration, String mode, ILaunch launch, IProgressMonitor monitor)
        throws CoreException {
      Path folder = Configurations.folder(configuration);
      List<String> words = new ArrayList<>(List.of("--prompt"));
      words.addAll(Configurations.words(configuration, Configurations.FLAGS));
      String loads =
          Configurations.files(configuration).stream()
              .map(file -> "load " + org.obliq.runtime.code.Literals.text(file.toString()) + ";")
              .collect(Collectors.joining(" "));
      try {
        IProcess process =
            SiteProcesses.add(
                launch, SiteProcesses.start(configuration, folder, words), "top level", folder);
        if (!loads.isEmpty()) {
          process.getStreamsProxy().write(loads + "\n");
        }
      } catch (IOException e) {
        throw ObliqPlugin.failure("Cannot start the top level: " + e.getMessage(), e);
      }
    }
  }
}
