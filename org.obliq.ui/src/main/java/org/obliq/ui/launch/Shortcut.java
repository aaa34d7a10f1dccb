package org.obliq.ui.launch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.core.expressions.PropertyTester;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.ILaunchShortcut;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.obliq.dsl.ide.DeclaredTest;
import org.obliq.dsl.program.SourceProvider;
import org.obliq.runtime.launch.SiteGroup;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.colour.StyledToken;
import org.obliq.ui.colour.Tokenizer;
import org.obliq.ui.workspace.WorkspaceFiles;

/**
 * Run As and Debug As. plugin.xml gives the type of configuration, or {@code explore}, after a
 * colon.
 */
public final class Shortcut implements ILaunchShortcut, IExecutableExtension {
  private String type = Configurations.SITES;
  private boolean explores;

  /**
   * Whether an editor's input, which may be outside the workspace, is an Obliq file, or has tests.
   */
  public static final class Tester extends PropertyTester {
    @Override
    public boolean test(Object input, String property, Object[] arguments, Object expected) {
      return property.equals("hasTests")
          ? DeclaredTest.isTestFile(WorkspaceFiles.path((IEditorInput) input))
          : ((IEditorInput) input).getName().endsWith(".obl");
    }
  }

  @Override
  public void setInitializationData(IConfigurationElement element, String property, Object data) {
    explores = data.equals("explore");
    type = explores ? Configurations.SITES : (String) data;
  }

  @Override
  public void launch(IEditorPart editor, String mode) {
    launch(List.of(Configurations.spell(editor.getEditorInput())), mode);
  }

  /** A folder stands for the files directly in it. */
  @Override
  public void launch(ISelection selection, String mode) {
    List<String> files = new ArrayList<>();
    for (Object selected : (IStructuredSelection) selection) {
      IResource resource = Adapters.adapt(selected, IResource.class);
      if (resource == null && selected instanceof IEditorInput outside) {
        files.add(WorkspaceFiles.path(outside).toString());
      } else if (resource != null) {
        WorkspaceFiles.under(resource).stream()
            .filter(file -> file.equals(resource) || file.getParent().equals(resource))
            .forEach(file -> files.add(Configurations.spell(file)));
      }
    }
    if (files.isEmpty() && type.equals(Configurations.SITES)) {
      MessageDialog.openInformation(
          null, "Obliq Sites", "Select the Obliq files to run, or the folder that holds them.");
    } else {
      launch(files.stream().distinct().toList(), mode);
    }
  }

  private void launch(List<String> files, String mode) {
    Job.create(
            "Preparing to launch",
            (ICoreRunnable)
                monitor -> {
                  ILaunchConfiguration configuration =
                      explores ? exploring(configuration(files)) : configuration(files);
                  ObliqPlugin.later(() -> DebugUITools.launch(configuration, mode));
                })
        .schedule();
  }

  /** A copy that is not saved. */
  private static ILaunchConfiguration exploring(ILaunchConfiguration sites) throws CoreException {
    ILaunchConfigurationWorkingCopy copy = sites.getWorkingCopy();
    copy.removeAttribute(Configurations.SEED);
    copy.setAttribute(Configurations.EXPLORE, true);
    return copy;
  }

  /** The one for these files; else the one whose last site is this one file; else a new one. */
  private ILaunchConfiguration configuration(List<String> files) throws CoreException {
    ILaunchManager manager = DebugPlugin.getDefault().getLaunchManager();
    ILaunchConfiguration ending = null;
    for (ILaunchConfiguration known :
        manager.getLaunchConfigurations(manager.getLaunchConfigurationType(type))) {
      List<String> its = Configurations.spellings(known);
      if (Set.copyOf(its).equals(Set.copyOf(files))) {
        return known;
      } else if (type.equals(Configurations.SITES)
          && !its.isEmpty()
          && files.equals(its.subList(its.size() - 1, its.size()))) {
        ending = known;
      }
    }
    if (ending != null) {
      return ending;
    }
    Map<String, Integer> turns = new HashMap<>();
    List<String> names = new ArrayList<>();
    for (String file : files) {
      turns.put(file, turn(Configurations.path(file)));
    }
    List<String> ordered = files.stream().sorted(Comparator.comparing(turns::get)).toList();
    for (String file : ordered.subList(0, Math.min(3, ordered.size()))) {
      names.add(SiteGroup.nameOf(Configurations.path(file)));
    }
    String name =
        String.join(", ", names) + (type.equals(Configurations.SITES) ? "" : " top level");
    return Configurations.create(type, name.strip(), ordered);
  }

  /** A first guess at the order: sites that only export, those that do both, and then the rest. */
  private static int turn(Path file) {
    String text = Objects.requireNonNullElse(SourceProvider.DISK.read(file), "");
    String code =
        Tokenizer.lexical(text).stream()
            .filter(StyledToken::isCode)
            .map(run -> text.substring(run.start(), run.end()))
            .collect(Collectors.joining());
    return !code.contains("net_export") ? 2 : code.contains("net_import") ? 1 : 0;
  }
}
