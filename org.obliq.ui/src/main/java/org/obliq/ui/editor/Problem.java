package org.obliq.ui.editor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.quickassist.IQuickFixableAnnotation;
import org.eclipse.jface.text.source.Annotation;
import org.obliq.dsl.analysis.Diagnostic;
import org.obliq.dsl.ide.Document;

/** An error or a warning in the text as it is now. The builder's markers are for saved text. */
final class Problem extends Annotation implements IQuickFixableAnnotation {
  static final String ERROR = "org.eclipse.ui.workbench.texteditor.error";
  private static final String WARNING = "org.eclipse.ui.workbench.texteditor.warning";

  private static final String INFO = "org.eclipse.ui.workbench.texteditor.info";

  private final Diagnostic diagnostic;

  private Problem(Diagnostic diagnostic) {
    super(
        diagnostic.isError()
            ? ERROR
            : diagnostic.severity() == Diagnostic.Severity.HINT ? INFO : WARNING,
        false,
        diagnostic.message());
    this.diagnostic = diagnostic;
  }

  static List<Diagnostic> shown(Document document) {
    return Stream.concat(document.diagnostics().stream(), document.hints().stream()).toList();
  }

  static Map<Annotation, Position> all(Document document) {
    Map<Annotation, Position> all = new HashMap<>();
    for (Diagnostic found : shown(document)) {
      // Something that is missing is shown under the character before it.
      int start = found.end() > found.start() ? found.start() : Math.max(0, found.start() - 1);
      all.put(new Problem(found), new Position(start, found.end() - start));
    }
    return all;
  }

  @Override
  public boolean isQuickFixable() {
    return !diagnostic.fixes().isEmpty();
  }

  @Override
  public boolean isQuickFixableStateSet() {
    return true;
  }

  @Override
  public void setQuickFixable(boolean state) {}
}
