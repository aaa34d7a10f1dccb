package org.obliq.ui.refactor;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.search.ui.ISearchQuery;
import org.eclipse.search.ui.ISearchResult;
import org.eclipse.search.ui.text.AbstractTextSearchResult;
import org.eclipse.search.ui.text.IEditorMatchAdapter;
import org.eclipse.search.ui.text.IFileMatchAdapter;
import org.eclipse.search.ui.text.Match;
import org.eclipse.ui.IEditorPart;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.ide.Span;
import org.obliq.dsl.program.SourceProvider;
import org.obliq.dsl.syntax.Lines;
import org.obliq.dsl.syntax.Location;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.workspace.ProjectSources;
import org.obliq.ui.workspace.WorkspaceFiles;

/** Finds the uses of a name, for the Search view. */
public final class ReferenceQuery implements ISearchQuery {
  private final Document document;
  private final Span name;
  private final Result result = new Result();

  /** A line with references in it. */
  record Line(Path file, int number, String text) {}

  /** The matches, whose elements are lines. */
  public final class Result extends AbstractTextSearchResult implements IEditorMatchAdapter {
    @Override
    public String getLabel() {
      int count = getMatchCount();
      return "'"
          + document.text().substring(name.start(), name.end())
          + "' - "
          + count
          + (count == 1 ? " reference" : " references");
    }

    @Override
    public String getTooltip() {
      return getLabel();
    }

    @Override
    public ImageDescriptor getImageDescriptor() {
      return ObliqPlugin.iconDescriptor("obliq");
    }

    @Override
    public ISearchQuery getQuery() {
      return ReferenceQuery.this;
    }

    @Override
    public IEditorMatchAdapter getEditorMatchAdapter() {
      return this;
    }

    @Override
    public IFileMatchAdapter getFileMatchAdapter() {
      return new IFileMatchAdapter() {
        @Override
        public Match[] computeContainedMatches(AbstractTextSearchResult all, IFile file) {
          return matchesIn(WorkspaceFiles.path(file));
        }

        @Override
        public @Nullable IFile getFile(Object line) {
          return WorkspaceFiles.file(((Line) line).file());
        }
      };
    }

    @Override
    public boolean isShownInEditor(Match match, IEditorPart editor) {
      return ((Line) match.getElement())
          .file()
          .equals(WorkspaceFiles.path(editor.getEditorInput()));
    }

    @Override
    public Match[] computeContainedMatches(AbstractTextSearchResult all, IEditorPart editor) {
      return matchesIn(WorkspaceFiles.path(editor.getEditorInput()));
    }

    private Match[] matchesIn(Path file) {
      return Arrays.stream(getElements())
          .filter(line -> ((Line) line).file().equals(file))
          .flatMap(line -> Arrays.stream(getMatches(line)))
          .toArray(Match[]::new);
    }
  }

  public ReferenceQuery(Document document, Span name) {
    this.document = document;
    this.name = name;
  }

  @Override
  public IStatus run(IProgressMonitor monitor) {
    SourceProvider sources = new ProjectSources(null, true);
    document.references(name.start(), false).stream()
        .collect(Collectors.groupingBy(Location::file))
        .forEach(
            (file, uses) -> {
              String text =
                  file.equals(document.file())
                      ? document.text()
                      : Objects.requireNonNullElse(sources.read(file), "");
              Lines lines = new Lines(text);
              for (Location use : uses) {
                int line = lines.lineOf(use.start());
                result.addMatch(
                    new Match(
                        new Line(
                            file,
                            line + 1,
                            text.substring(lines.start(line), lines.end(line)).strip()),
                        use.start(),
                        use.end() - use.start()));
              }
            });
    return Status.OK_STATUS;
  }

  @Override
  public String getLabel() {
    return "Finding references";
  }

  /** The name's place is known only in the text that was searched from. */
  @Override
  public boolean canRerun() {
    return false;
  }

  @Override
  public boolean canRunInBackground() {
    return true;
  }

  @Override
  public ISearchResult getSearchResult() {
    return result;
  }
}
