package org.obliq.ui.breakpoints;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.model.LineBreakpoint;
import org.eclipse.jface.text.Position;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.texteditor.AbstractMarkerAnnotationModel;
import org.eclipse.ui.texteditor.ITextEditor;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.Target;
import org.obliq.dsl.syntax.Lines;
import org.obliq.ui.workspace.Editors;
import org.obliq.ui.workspace.WorkspaceFiles;

/** Stops wherever the code of a line runs, at whichever site. */
public final class SourceBreakpoint extends LineBreakpoint implements ObliqBreakpoint {
  static final String MARKER = "org.obliq.ui.lineBreakpoint";

  /** The file of a marker on the workspace's root: one outside it, or that of Run to Line. */
  static final String PATH = "org.obliq.path";

  /** For Eclipse, which then gives it its saved marker. */
  public SourceBreakpoint() {}

  /** Unless it is {@code lasting}, it is neither shown nor saved. */
  SourceBreakpoint(IEditorInput input, int line, boolean lasting) throws CoreException {
    IFile file = lasting ? input.getAdapter(IFile.class) : null;
    Map<String, Object> attributes =
        new HashMap<>(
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
                "Obliq breakpoint"));
    if (file == null) {
      attributes.put(PATH, WorkspaceFiles.path(input).toString());
    }
    IResource holder = file != null ? file : ResourcesPlugin.getWorkspace().getRoot();
    setMarker(holder.createMarker(MARKER, attributes));
  }

  static Optional<SourceBreakpoint> at(ITextEditor editor, int line) {
    Path shown = WorkspaceFiles.path(editor.getEditorInput());
    return ObliqBreakpoint.all()
        .filter(SourceBreakpoint.class::isInstance)
        .map(SourceBreakpoint.class::cast)
        .filter(breakpoint -> breakpoint.file().equals(shown) && breakpoint.lineIn(editor) == line)
        .findFirst();
  }

  /** A marker learns of edits only when they are saved. */
  private int lineIn(ITextEditor editor) {
    AbstractMarkerAnnotationModel markers = OutsideBreakpoints.markersOf(editor);
    Position position = markers == null ? null : markers.getMarkerPosition(getMarker());
    return position == null
        ? line()
        : new Lines(Editors.text(editor).get()).lineOf(position.offset) + 1;
  }

  public int line() {
    return getMarker().getAttribute(IMarker.LINE_NUMBER, 1);
  }

  public Path file() {
    return option(PATH).isEmpty()
        ? WorkspaceFiles.path(getMarker().getResource())
        : Path.of(option(PATH));
  }

  @Override
  public String getModelIdentifier() {
    return MODEL;
  }

  @Override
  public String subject() {
    return file().getFileName() + " [line: " + line() + "]";
  }

  @Override
  public Target target(DebugSession session) {
    return new Target.Line(session.sources().of(file()), line(), 0);
  }
}
