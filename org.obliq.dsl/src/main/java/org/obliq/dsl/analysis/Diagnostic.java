package org.obliq.dsl.analysis;

import java.util.List;
import org.obliq.dsl.syntax.Edit;

/**
 * Something wrong with a stretch of text.
 *
 * @param message a sentence in lower case, with no final period
 * @param fixes the quick fixes, best first
 */
public record Diagnostic(
    Severity severity, DiagnosticCode code, int start, int end, String message, List<Fix> fixes) {
  /** A definite mistake is an error, and a doubt is a warning. A hint is neither. */
  public enum Severity {
    ERROR,
    WARNING,
    HINT
  }

  /** A quick fix: edits to the same file, in order. */
  public record Fix(String title, List<Edit> edits) {
    static Fix of(String title, Edit... edits) {
      return new Fix(title, List.of(edits));
    }
  }

  Diagnostic asWarning() {
    return new Diagnostic(Severity.WARNING, code, start, end, message, fixes);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }
}
