package org.obliq.ui.launch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.ILaunchShortcut;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.dialogs.ElementListSelectionDialog;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.DeclaredTest;
import org.obliq.dsl.ide.Document;
import org.obliq.runtime.launch.SiteGroup;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.workspace.ProjectSources;
import org.obliq.ui.workspace.WorkspaceFiles;

/** Run As and Debug As, for tests. Files and folders are spelt as in a configuration. */
public final class TestShortcut implements ILaunchShortcut {
  private static final int LONGEST_TITLE = 60;

  private record Candidate(String file, String name, String label) {}

  @Override
  public void launch(IEditorPart editor, String mode) {
    String file = Configurations.spell(editor.getEditorInput());
    int caret =
        editor.getSite().getSelectionProvider() != null
                && editor.getSite().getSelectionProvider().getSelection()
                    instanceof ITextSelection selection
            ? selection.getOffset()
            : -1;
    prepare(
        monitor -> {
          String name = testAt(file, caret);
          if (name != null) {
            launch(List.of(file), name, mode);
          } else {
            launchAll(List.of(file), List.of(file), mode);
          }
        });
  }

  @Override
  public void launch(ISelection selection, String mode) {
    List<String> paths = new ArrayList<>();
    List<String> files = new ArrayList<>();
    for (Object selected : (IStructuredSelection) selection) {
      IResource resource = Adapters.adapt(selected, IResource.class);
      if (resource != null) {
        paths.add(Configurations.spell(resource));
        for (IFile file : WorkspaceFiles.under(resource)) {
          if (DeclaredTest.isTestFile(WorkspaceFiles.path(file))) {
            files.add(Configurations.spell(file));
          }
        }
      } else if (selected instanceof IEditorInput outside) {
        paths.add(Configurations.spell(outside));
        files.add(Configurations.spell(outside));
      }
    }
    if (files.isEmpty()) {
      inform("Tests are in files named *_test.obl, and there is none here.");
    } else {
      prepare(monitor -> launchAll(paths, files.stream().distinct().toList(), mode));
    }
  }

  private static void prepare(ICoreRunnable work) {
    Job.create("Preparing to launch", work).schedule();
  }

  private static void inform(String message) {
    MessageDialog.openInformation(null, "Obliq Test", message);
  }

  /** The test around an offset, or the one whose line it ends; null if its name is computed. */
  private static @Nullable String testAt(String file, int caret) throws CoreException {
    Document document = read(file);
    if (document == null) {
      return null;
    }
    String name = null;
    for (DeclaredTest test : document.tests()) {
      int end = test.span().end();
      if (test.span().start() <= caret
          && caret <= (document.text().startsWith(";", end) ? end + 1 : end)) {
        name = test.name();
      }
    }
    return name;
  }

  private static @Nullable Document read(String file) throws CoreException {
    Path path = Configurations.path(file);
    return ProjectSources.serviceFor(path).read(path);
  }

  /** The debugger takes one test at a time, so it asks which. */
  private static void launchAll(List<String> paths, List<String> files, String mode)
      throws CoreException {
    if (!mode.equals(ILaunchManager.DEBUG_MODE)) {
      launch(paths, "", mode);
      return;
    }
    List<Candidate> candidates = new ArrayList<>();
    for (String file : files) {
      Document document = read(file);
      String where = " - " + Configurations.label(file);
      for (DeclaredTest test : document == null ? List.<DeclaredTest>of() : document.tests()) {
        if (test.name() != null) {
          candidates.add(new Candidate(file, test.name(), test.name() + where));
        }
      }
    }
    ObliqPlugin.later(
        () -> {
          Candidate chosen = choose(candidates);
          if (chosen != null) {
            prepare(monitor -> launch(List.of(chosen.file()), chosen.name(), mode));
          }
        });
  }

  private static @Nullable Candidate choose(List<Candidate> candidates) {
    if (candidates.isEmpty()) {
      inform("No test here has its name written out. Give the name in Debug Configurations.");
      return null;
    } else if (candidates.size() == 1) {
      return candidates.get(0);
    }
    var dialog =
        new ElementListSelectionDialog(
            PlatformUI.getWorkbench().getModalDialogShellProvider().getShell(),
            LabelProvider.createTextProvider(candidate -> ((Candidate) candidate).label()));
    dialog.setTitle("Debug Obliq Test");
    dialog.setMessage("&Choose the test to debug:");
    dialog.setElements(candidates.toArray());
    return dialog.open() == Window.OK ? (Candidate) dialog.getFirstResult() : null;
  }

  private static void launch(List<String> paths, String test, String mode) throws CoreException {
    ILaunchConfiguration configuration = configuration(paths, test);
    ObliqPlugin.later(() -> DebugUITools.launch(configuration, mode));
  }

  /** The one for these paths and this test, or else a new one. */
  private static ILaunchConfiguration configuration(List<String> paths, String test)
      throws CoreException {
    ILaunchManager manager = DebugPlugin.getDefault().getLaunchManager();
    for (ILaunchConfiguration known :
        manager.getLaunchConfigurations(manager.getLaunchConfigurationType(Configurations.TESTS))) {
      if (Set.copyOf(Configurations.spellings(known)).equals(Set.copyOf(paths))
          && TestLauncher.name(known).equals(test)) {
        return known;
      }
    }
    List<String> names = new ArrayList<>();
    for (String path : paths) {
      names.add(SiteGroup.nameOf(Configurations.path(path)));
    }
    // A configuration's name is also that of its file.
    String title =
        (String.join(", ", names) + (test.isEmpty() ? "" : " - " + test))
            .replaceAll("\\p{Cntrl}", " ")
            .replaceFirst("(?s)^(.{" + LONGEST_TITLE + "}).*", "$1");
    ILaunchConfigurationWorkingCopy fresh =
        Configurations.draft(Configurations.TESTS, title.strip(), paths);
    fresh.setAttribute(Configurations.TEST, test.isEmpty() ? null : test);
    return fresh.doSave();
  }
}
