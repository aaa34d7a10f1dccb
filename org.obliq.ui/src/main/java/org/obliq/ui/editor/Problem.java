package org.obliq.ui.editor;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.quickassist.IQuickFixableAnnotation;
import org.eclipse.jface.text.source.Annotation;
import org.obliq.dsl.analysis.Diagnostic;
import org.obliq.dsl.ide.Document;

/** An error or a warning in the text as it is now. The builder's markers are for saved text. */
final class Problem extends Annotation implements IQuickFixableAnnotation {
  static final String ERROR = "org.eclipse.ui.workbench.texteditor.error";
  private static final String WARNING = "org.eclipse.ui.workbench.texteditor.warning";

  private final Diagnostic diagnostic;

  private Problem(Diagnostic diagnostic) {
    super(diagnostic.isError() ? ERROR : WARNING, false, diagnostic.message());
    this.diagnostic = diagnostic;
  }

  static Map<Annotation, Position> all(Document document) {
    Map<Annotation, Position> all = new HashMap<>();
    for (Diagnostic found : document.diagnostics()) {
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
