package org.obliq.ui.workspace;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IEditorInput;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.LanguageService;
import org.obliq.dsl.program.SourceProvider;

/** The files as the language services see them from one project, or from outside any. */
public final class ProjectSources implements SourceProvider {
  private static final Map<Optional<IProject>, LanguageService> FOR_EDITORS =
      new ConcurrentHashMap<>();

  private final @Nullable IProject project;
  private final boolean unsaved;

  /** With {@code unsaved}, an editor's text counts in place of its file's. */
  public ProjectSources(@Nullable IProject project, boolean unsaved) {
    this.project = project;
    this.unsaved = unsaved;
  }

  /** The service that a project's editors share. The builder has its own, and holds none up. */
  public static LanguageService serviceFor(IEditorInput input) {
    IFile file = input.getAdapter(IFile.class);
    return serviceFor(file == null ? null : file.getProject());
  }

  public static LanguageService serviceFor(Path path) {
    IFile file = WorkspaceFiles.file(path);
    return serviceFor(file == null ? null : file.getProject());
  }

  public static LanguageService serviceFor(@Nullable IProject project) {
    FOR_EDITORS.keySet().removeIf(key -> key.isPresent() && !key.get().isOpen());
    return FOR_EDITORS.computeIfAbsent(
        Optional.ofNullable(project),
        key -> new LanguageService(new ProjectSources(key.orElse(null), true)));
  }

  @Override
  public @Nullable String read(Path file) {
    IDocument buffer = unsaved ? WorkspaceFiles.buffer(file) : null;
    String text = buffer != null ? buffer.get() : SourceProvider.super.read(file);
    // Eclipse's offsets do not count a byte order mark.
    return text != null && text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Programs are run from their project's folder. */
  @Override
  public List<Path> searchPath() {
    return Stream.concat(
            Stream.ofNullable(project).map(WorkspaceFiles::path),
            SourceProvider.super.searchPath().stream())
        .toList();
  }

  @Override
  public Collection<Path> files(Path near) {
    Set<Path> files = new TreeSet<>(SourceProvider.super.files(near));
    for (IProject other : ResourcesPlugin.getWorkspace().getRoot().getProjects()) {
      if (other.equals(project) || ObliqNature.isOn(other)) {
        WorkspaceFiles.under(other).forEach(file -> files.add(WorkspaceFiles.path(file)));
      }
    }
    return files;
  }
}
