package org.obliq.ui.breakpoints;

import java.util.Map;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.model.LineBreakpoint;
import org.eclipse.jface.text.Position;
import org.eclipse.ui.texteditor.AbstractMarkerAnnotationModel;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.Target;
import org.obliq.dsl.syntax.Lines;
import org.obliq.ui.workspace.Editors;
import org.obliq.ui.workspace.WorkspaceFiles;

/** Stops wherever the code of a line runs, at whichever site. */
public final class SourceBreakpoint extends LineBreakpoint implements ObliqBreakpoint {
  /** For Eclipse, which then gives it its saved marker. */
  public SourceBreakpoint() {}

  /** Unless it is {@code lasting}, it is neither shown nor saved. */
  SourceBreakpoint(IFile file, int line, boolean lasting) throws CoreException {
    IResource holder = lasting ? file : file.getWorkspace().getRoot();
    setMarker(
        holder.createMarker(
            "org.obliq.ui.lineBreakpoint",
            Map.of(
                ID,
                MODEL,
                ENABLED,
                true,
                PERSISTED,
                lasting,
                IMarker.TRANSIENT,
                !lasting,
                IMarker.LINE_NUMBER,
                line,
                IMarker.MESSAGE,
                "Obliq breakpoint")));
    this.file = file;
  }

  private @Nullable IFile file;

  static Optional<SourceBreakpoint> at(ITextEditor editor, int line) {
    IFile shown = editor.getEditorInput().getAdapter(IFile.class);
    return ObliqBreakpoint.all()
        .filter(
            breakpoint ->
                breakpoint instanceof SourceBreakpoint
                    && breakpoint.getMarker().getResource().equals(shown))
        .map(SourceBreakpoint.class::cast)
        .filter(breakpoint -> breakpoint.lineIn(editor) == line)
        .findFirst();
  }

  /** A marker learns of edits only when they are saved. */
  private int lineIn(ITextEditor editor) {
    if (editor.getDocumentProvider().getAnnotationModel(editor.getEditorInput())
        instanceof AbstractMarkerAnnotationModel markers) {
      Position position = markers.getMarkerPosition(getMarker());
      if (position != null) {
        return new Lines(Editors.text(editor).get()).lineOf(position.offset) + 1;
      }
    }
    return line();
  }

  public int line() {
    return getMarker().getAttribute(IMarker.LINE_NUMBER, 1);
  }

  @Override
  public String getModelIdentifier() {
    return MODEL;
  }

  @Override
  public String subject() {
    return getMarker().getResource().getName() + " [line: " + line() + "]";
  }

  @Override
  public Target target(DebugSession session) {
    return new Target.Line(
        session.sources().of(WorkspaceFiles.path(file != null ? file : getMarker().getResource())),
        line(),
        0);
  }
}
