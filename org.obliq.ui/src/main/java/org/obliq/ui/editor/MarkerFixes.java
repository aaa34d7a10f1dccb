package org.obliq.ui.editor;

import java.util.Comparator;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.eclipse.ui.part.FileEditorInput;
import org.obliq.dsl.analysis.Diagnostic;
import org.obliq.dsl.ide.Document;
import org.obliq.ui.workspace.Editors;
import org.obliq.ui.workspace.ObliqBuilder;

/** Quick Fix in the Problems view. The fix is made in an editor, on the text as it is there. */
public final class MarkerFixes implements IMarkerResolutionGenerator2 {
  private record Resolution(String getLabel) implements IMarkerResolution {
    @Override
    public void run(IMarker marker) {
      String message = marker.getAttribute(IMarker.MESSAGE, "");
      int start = marker.getAttribute(IMarker.CHAR_START, 0);
      if (marker.getResource() instanceof IFile file
          && Editors.open(new FileEditorInput(file)).orElse(null) instanceof ObliqEditor editor) {
        editor.analyses().ask(getLabel, document -> fix(editor, document, message, start));
      }
    }

    private Runnable fix(ObliqEditor editor, Document document, String message, int start) {
      Optional<Diagnostic.Fix> fix =
          document.diagnostics().stream()
              .filter(problem -> problem.message().equals(message))
              .sorted(Comparator.comparingInt(problem -> Math.abs(problem.start() - start)))
              .flatMap(problem -> problem.fixes().stream())
              .filter(offered -> offered.title().equals(getLabel))
              .findFirst();
      return () ->
          fix.ifPresentOrElse(
              found -> TextCommands.apply(editor, found.edits()),
              () -> editor.complain("The text no longer has that problem."));
    }
  }

  @Override
  public boolean hasResolutions(IMarker marker) {
    return !marker.getAttribute(ObliqBuilder.FIXES, "").isEmpty();
  }

  @Override
  public IMarkerResolution[] getResolutions(IMarker marker) {
    return marker
        .getAttribute(ObliqBuilder.FIXES, "")
        .lines()
        .map(Resolution::new)
        .toArray(IMarkerResolution[]::new);
  }
}
