package org.obliq.ui.workspace;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.Diagnostic;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.ide.LanguageService;
import org.obliq.dsl.syntax.Lines;
import org.obliq.dsl.syntax.Token;

/** Checks a project's saved files for the Problems view. Any change may concern any of them. */
public final class ObliqBuilder extends IncrementalProjectBuilder {
  static final String ID = "org.obliq.ui.builder";
  public static final String PROBLEM = "org.obliq.ui.problem";

  /** The titles of a problem's quick fixes, a line each. */
  public static final String FIXES = "org.obliq.fixes";

  private static final String TASK = "org.obliq.ui.task";
  private static final Pattern TASK_TAG =
      Pattern.compile("(?m)\\b(TODO|FIXME|XXX)\\b.*?(?=\\s*(\\*\\)|$))");

  /** It checks again only what a change has touched. */
  private @Nullable LanguageService service;

  private final Map<IFile, List<Object>> marked = new HashMap<>();
  private final Set<Path> inputs = new HashSet<>();

  @Override
  protected IProject[] build(int kind, Map<String, String> arguments, IProgressMonitor monitor)
      throws CoreException {
    if (kind == FULL_BUILD) {
      marked.clear();
    }
    boolean stale = kind == FULL_BUILD || service == null;
    for (IProject project : watched()) {
      IResourceDelta delta = stale ? null : getDelta(project);
      stale |= delta == null || matters(delta);
    }
    if (stale) {
      check(monitor);
    }
    return watched().toArray(IProject[]::new);
  }

  /** This project, the other Obliq projects, and any that holds a file it loads. */
  private Set<IProject> watched() {
    Set<IProject> projects = new HashSet<>(Set.of(getProject()));
    for (IProject other : getProject().getWorkspace().getRoot().getProjects()) {
      Path folder = WorkspaceFiles.path(other);
      if (ObliqNature.isOn(other) || inputs.stream().anyMatch(path -> path.startsWith(folder))) {
        projects.add(other);
      }
    }
    return projects;
  }

  private boolean matters(IResourceDelta delta) {
    if (delta.getResource() instanceof IFile file) {
      if (delta.getKind() == IResourceDelta.CHANGED && delta.getFlags() == IResourceDelta.MARKERS) {
        return false;
      }
      marked.remove(file);
      return WorkspaceFiles.isObliq(file) || inputs.contains(WorkspaceFiles.path(file));
    }
    boolean matters = false;
    for (IResourceDelta child : delta.getAffectedChildren()) {
      matters |= matters(child);
    }
    return matters;
  }

  private void check(IProgressMonitor monitor) throws CoreException {
    Map<Path, IFile> files = new LinkedHashMap<>();
    WorkspaceFiles.under(getProject()).forEach(file -> files.put(WorkspaceFiles.path(file), file));
    if (service == null) {
      service = new LanguageService(new ProjectSources(getProject(), false));
    }
    Map<IFile, Document> checked = new LinkedHashMap<>();
    service.readAll(
        files.keySet().iterator(),
        (path, document) -> {
          if (document != null) {
            checked.put(files.get(path), document);
          }
          return !monitor.isCanceled();
        });
    if (monitor.isCanceled()) {
      forgetLastBuiltState();
      throw new OperationCanceledException();
    }
    inputs.clear();
    for (Map.Entry<IFile, Document> file : checked.entrySet()) {
      inputs.addAll(file.getValue().dependencies());
      mark(file.getKey(), file.getValue());
    }
  }

  private void mark(IFile file, Document document) throws CoreException {
    List<Object> shown = List.of(document.text(), document.diagnostics());
    if (shown.equals(marked.put(file, shown))) {
      return;
    }
    file.deleteMarkers(PROBLEM, false, IResource.DEPTH_ZERO);
    Lines lines = new Lines(document.text());
    for (Diagnostic problem : document.diagnostics()) {
      file.createMarker(
          PROBLEM,
          Map.of(
              IMarker.SEVERITY,
              problem.isError() ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING,
              IMarker.MESSAGE,
              problem.message(),
              IMarker.LINE_NUMBER,
              lines.lineOf(problem.start()) + 1,
              IMarker.CHAR_START,
              problem.start(),
              IMarker.CHAR_END,
              problem.end(),
              FIXES,
              problem.fixes().stream()
                  .map(Diagnostic.Fix::title)
                  .collect(Collectors.joining("\n"))));
    }
    file.deleteMarkers(TASK, false, IResource.DEPTH_ZERO);
    for (Token token : document.tokens()) {
      Matcher tag = token.kind() == Token.Kind.COMMENT ? TASK_TAG.matcher(token.text()) : null;
      while (tag != null && tag.find()) {
        file.createMarker(
            TASK,
            Map.of(
                IMarker.MESSAGE,
                tag.group(),
                IMarker.PRIORITY,
                tag.group(1).equals("FIXME") ? IMarker.PRIORITY_HIGH : IMarker.PRIORITY_NORMAL,
                IMarker.USER_EDITABLE,
                false,
                IMarker.LINE_NUMBER,
                lines.lineOf(token.start() + tag.start()) + 1,
                IMarker.CHAR_START,
                token.start() + tag.start(),
                IMarker.CHAR_END,
                token.start() + tag.end()));
      }
    }
  }

  static void unmark(IProject project) throws CoreException {
    project.deleteMarkers(PROBLEM, false, IResource.DEPTH_INFINITE);
    project.deleteMarkers(TASK, false, IResource.DEPTH_INFINITE);
  }

  @Override
  protected void clean(IProgressMonitor monitor) throws CoreException {
    service = null;
    marked.clear();
    unmark(getProject());
  }
}
