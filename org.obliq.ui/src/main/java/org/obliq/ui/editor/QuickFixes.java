package org.obliq.ui.editor;

import java.util.Comparator;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.Diagnostic;
import org.obliq.dsl.ide.Category;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.syntax.Lines;
import org.obliq.ui.ObliqPlugin;

/** Offers the fixes of the problems on the caret's line, the nearest first. */
record QuickFixes(ObliqEditor editor) implements IQuickAssistProcessor {
  private record Proposal(Diagnostic.Fix fix, ObliqEditor editor) implements ICompletionProposal {
    @Override
    public void apply(IDocument document) {
      TextCommands.apply(editor, fix.edits());
    }

    @Override
    public String getDisplayString() {
      return fix.title();
    }

    @Override
    public Image getImage() {
      return ObliqPlugin.icon(Category.SNIPPET);
    }

    @Override
    public @Nullable Point getSelection(IDocument document) {
      return null;
    }

    @Override
    public @Nullable String getAdditionalProposalInfo() {
      return null;
    }

    @Override
    public @Nullable IContextInformation getContextInformation() {
      return null;
    }
  }

  @Override
  public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
    Document document = editor.analyses().current();
    if (document == null) {
      return new ICompletionProposal[0];
    }
    int caret = context.getOffset();
    Lines lines = new Lines(document.text());
    int line = lines.lineOf(caret);
    return document.diagnostics().stream()
        .filter(
            problem -> lines.lineOf(problem.start()) <= line && line <= lines.lineOf(problem.end()))
        .sorted(
            Comparator.comparingInt(
                problem -> Math.max(problem.start() - caret, caret - problem.end())))
        .flatMap(problem -> problem.fixes().stream())
        .map(fix -> new Proposal(fix, editor))
        .toArray(ICompletionProposal[]::new);
  }

  @Override
  public boolean canFix(Annotation annotation) {
    return annotation instanceof Problem problem && problem.isQuickFixable();
  }

  @Override
  public boolean canAssist(IQuickAssistInvocationContext context) {
    return false;
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }

  /** A click in the ruler offers the fixes of that line. */
  void offerAt(int line) {
    Document document = editor.analyses().current();
    if (document != null) {
      Lines lines = new Lines(document.text());
      document.diagnostics().stream()
          .filter(problem -> lines.lineOf(problem.start()) == line && !problem.fixes().isEmpty())
          .findFirst()
          .ifPresent(
              problem -> {
                editor.selectAndReveal(problem.start(), 0);
                editor.viewer().getTextOperationTarget().doOperation(ISourceViewer.QUICK_ASSIST);
              });
    }
  }
}
