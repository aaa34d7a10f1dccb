package org.obliq.ui.breakpoints;

import java.nio.file.Path;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.model.IBreakpoint;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.texteditor.AbstractMarkerAnnotationModel;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ResourceMarkerAnnotationModel;
import org.jspecify.annotations.Nullable;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.workspace.Editors;
import org.obliq.ui.workspace.WorkspaceFiles;

/**
 * Shows the breakpoints of a file outside the workspace, whose markers are on the workspace's root.
 */
public final class OutsideBreakpoints extends ResourceMarkerAnnotationModel {
  private static final String KEY = "org.obliq.ui.outsideBreakpoints";

  private final String path;

  private OutsideBreakpoints(Path file) {
    super(ResourcesPlugin.getWorkspace().getRoot());
    this.path = file.toString();
  }

  public static void attach(ITextEditor editor) {
    IEditorInput input = editor.getEditorInput();
    if (input.getAdapter(IFile.class) == null
        && input instanceof IURIEditorInput
        && editor.getDocumentProvider().getAnnotationModel(input)
            instanceof IAnnotationModelExtension model
        && model.getAnnotationModel(KEY) == null) {
      model.addAnnotationModel(KEY, new OutsideBreakpoints(WorkspaceFiles.path(input)));
    }
  }

  public static void saved(ITextEditor editor) {
    if (markersOf(editor) instanceof OutsideBreakpoints markers) {
      try {
        markers.updateMarkers(Editors.text(editor));
      } catch (CoreException e) {
        ObliqPlugin.log(e);
      }
    }
  }

  static @Nullable AbstractMarkerAnnotationModel markersOf(ITextEditor editor) {
    IAnnotationModel model =
        editor.getDocumentProvider().getAnnotationModel(editor.getEditorInput());
    if (model instanceof IAnnotationModelExtension whole && whole.getAnnotationModel(KEY) != null) {
      model = whole.getAnnotationModel(KEY);
    }
    return model instanceof AbstractMarkerAnnotationModel markers ? markers : null;
  }

  @Override
  protected boolean isAcceptable(IMarker marker) {
    return path.equals(marker.getAttribute(SourceBreakpoint.PATH, ""))
        && marker.getAttribute(IBreakpoint.PERSISTED, false);
  }
}
