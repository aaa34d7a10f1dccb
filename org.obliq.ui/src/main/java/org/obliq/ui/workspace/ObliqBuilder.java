package org.obliq.ui.workspace;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.SubMonitor;
import org.obliq.dsl.analysis.Diagnostic;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.ide.LanguageService;
import org.obliq.dsl.syntax.Lines;

/** Checks saved files, and the files that load them, for the Problems view. */
public final class ObliqBuilder extends IncrementalProjectBuilder {
  static final String ID = "org.obliq.ui.builder";
  public static final String PROBLEM = "org.obliq.ui.problem";

  /** What each checked file's result depends on, the file itself included. */
  private final Map<IFile, Set<Path>> inputs = new HashMap<>();

  @Override
  protected IProject[] build(int kind, Map<String, String> arguments, IProgressMonitor monitor)
      throws CoreException {
    Set<IProject> watched = watched();
    for (IProject project : watched) {
      IResourceDelta delta = kind == FULL_BUILD ? null : getDelta(project);
      if (delta == null) {
        inputs.clear();
      } else {
        Set<Path> changed = changes(delta);
        inputs.values().removeIf(paths -> !Collections.disjoint(paths, changed));
      }
    }
    List<IFile> stale =
        WorkspaceFiles.under(getProject()).stream()
            .filter(file -> !inputs.containsKey(file))
            .toList();
    LanguageService service = new LanguageService(new ProjectSources(getProject(), false));
    SubMonitor progress = SubMonitor.convert(monitor, stale.size());
    for (IFile file : stale) {
      progress.split(1).subTask("Checking " + file.getName());
      check(service, file);
    }
    return watched().toArray(IProject[]::new);
  }

  /** This project, and the others that hold a file it loads. */
  private Set<IProject> watched() {
    Set<IProject> projects = new HashSet<>(Set.of(getProject()));
    for (IProject other : getProject().getWorkspace().getRoot().getProjects()) {
      Path folder = WorkspaceFiles.path(other);
      if (inputs.values().stream().flatMap(Set::stream).anyMatch(path -> path.startsWith(folder))) {
        projects.add(other);
      }
    }
    return projects;
  }

  private static Set<Path> changes(IResourceDelta delta) throws CoreException {
    Set<Path> changed = new HashSet<>();
    delta.accept(
        change -> {
          if (change.getResource() instanceof IFile file
              && (change.getKind() != IResourceDelta.CHANGED
                  || change.getFlags() != IResourceDelta.MARKERS)) {
            changed.add(WorkspaceFiles.path(file));
          }
          return true;
        });
    return changed;
  }

  private void check(LanguageService service, IFile file) throws CoreException {
    file.deleteMarkers(PROBLEM, false, IResource.DEPTH_ZERO);
    Document document = service.read(WorkspaceFiles.path(file));
    if (document == null) {
      return;
    }
    Lines lines = new Lines(document.text());
    for (Diagnostic problem : document.diagnostics()) {
      file.createMarker(
          PROBLEM,
          Map.of(
              IMarker.SEVERITY,
                  problem.isError() ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING,
              IMarker.MESSAGE, problem.message(),
              IMarker.LINE_NUMBER, lines.lineOf(problem.start()) + 1,
              IMarker.CHAR_START, problem.start(),
              IMarker.CHAR_END, problem.end()));
    }
    Set<Path> paths = new HashSet<>(document.dependencies());
    paths.add(document.file());
    inputs.put(file, paths);
  }

  @Override
  protected void clean(IProgressMonitor monitor) throws CoreException {
    inputs.clear();
    getProject().deleteMarkers(PROBLEM, false, IResource.DEPTH_INFINITE);
  }
}
