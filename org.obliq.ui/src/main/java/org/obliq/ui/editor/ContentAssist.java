package org.obliq.ui.editor;

import java.util.List;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ContentAssistant;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.Completion;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.ide.SignatureHelp;
import org.obliq.dsl.syntax.Scanner;

/**
 * Shows proposals only once they are ready, and only if the user is still at that word. So no list
 * is open to take a key that was meant for the text.
 */
final class ContentAssist extends ContentAssistant implements IContentAssistProcessor {
  private final ObliqEditor editor;
  private List<Completion> ready = List.of();
  private int readyAt = -1;
  private boolean wantsProposals;
  private boolean wantsParameters;

  ContentAssist(ObliqEditor editor) {
    this.editor = editor;
    setContentAssistProcessor(this, IDocument.DEFAULT_CONTENT_TYPE);
    setContextInformationPopupOrientation(CONTEXT_INFO_ABOVE);
  }

  /** After a key has been typed. */
  void typed(char key) {
    boolean inCode = editor.highlighter.isInCode(editor.caret());
    boolean goesOn = wantsProposals && (Scanner.isLetter(key) || Scanner.isDigit(key));
    wantsProposals = false;
    if (goesOn || (inCode && (key == '.' || key == '_'))) {
      showPossibleCompletions();
    } else if (inCode && key == '(') {
      wantsParameters = true;
    }
  }

  @Override
  public @Nullable String showPossibleCompletions() {
    int caret = editor.caret();
    wantsProposals = true;
    editor
        .analyses()
        .ask(
            "Finding proposals",
            document -> {
              List<Completion> found =
                  document.completions(Math.min(caret, document.text().length()));
              return () -> show(found, caret);
            });
    return null;
  }

  private void show(List<Completion> found, int caret) {
    if (wantsProposals && editor.caret() == caret) {
      wantsProposals = false;
      ready = found;
      readyAt = caret;
      super.showPossibleCompletions();
    }
  }

  void wantParameters() {
    wantsParameters = true;
  }

  /** When the text has been analyzed. */
  void showParametersIfWanted() {
    if (wantsParameters) {
      wantsParameters = false;
      showContextInformation();
    }
  }

  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    List<Completion> found = offset == readyAt ? ready : List.of();
    readyAt = -1;
    return found.stream().map(one -> new Proposal(one, this)).toArray(ICompletionProposal[]::new);
  }

  @Override
  public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
    Document document = editor.analyses().current();
    SignatureHelp help = document == null ? null : document.signatureHelp(offset);
    return help == null
        ? new IContextInformation[0]
        : new IContextInformation[] {new ParameterHint(help)};
  }

  @Override
  public IContextInformationValidator getContextInformationValidator() {
    return new ParameterHint.Follower(editor);
  }

  @Override
  public char[] getCompletionProposalAutoActivationCharacters() {
    return new char[0];
  }

  @Override
  public char[] getContextInformationAutoActivationCharacters() {
    return new char[0];
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }
}
