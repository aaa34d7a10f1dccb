package org.obliq.ui.editor;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.LanguageService;
import org.obliq.dsl.syntax.Location;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.workspace.ProjectSources;
import org.obliq.ui.workspace.WorkspaceFiles;

/** Open Obliq Symbol: any definition, field or type of the workspace's files. */
public final class OpenSymbol extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    Shell shell = HandlerUtil.getActiveShell(event);
    Job.create(
            "Finding Obliq symbols",
            (ICoreRunnable)
                monitor -> {
                  Map<String, Location> choices = symbols();
                  ObliqPlugin.later(() -> Navigation.choose(shell, "Open Obliq Symbol", choices));
                })
        .schedule();
    return null;
  }

  private static Map<String, Location> symbols() {
    Map<Path, IFile> files = new LinkedHashMap<>();
    for (IProject project : ResourcesPlugin.getWorkspace().getRoot().getProjects()) {
      WorkspaceFiles.under(project).forEach(file -> files.put(WorkspaceFiles.path(file), file));
    }
    Map<String, Location> choices = new LinkedHashMap<>();
    Map<String, Integer> repeats = new HashMap<>();
    for (LanguageService.Match match :
        ProjectSources.serviceFor((IProject) null).search("", files.keySet())) {
      String label =
          match.name()
              + " - "
              + (match.container().isEmpty() ? "" : match.container() + ", ")
              + requireNonNull(files.get(match.location().file())).getFullPath().makeRelative();
      int repeat = repeats.merge(label, 1, Integer::sum);
      choices.put(repeat == 1 ? label : label + " (" + repeat + ")", match.location());
    }
    return choices;
  }
}
