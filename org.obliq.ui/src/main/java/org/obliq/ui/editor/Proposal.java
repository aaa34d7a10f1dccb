package org.obliq.ui.editor;

import java.util.List;
import java.util.Locale;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.TextUtilities;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension6;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.link.LinkedModeUI;
import org.eclipse.jface.text.link.LinkedPosition;
import org.eclipse.jface.text.link.LinkedPositionGroup;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.texteditor.link.EditorLinkedModeUI;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.Category;
import org.obliq.dsl.ide.Completion;
import org.obliq.dsl.ide.Span;
import org.obliq.dsl.syntax.Edit;
import org.obliq.ui.ObliqPlugin;

/** A completion. A snippet's stops are visited with Tab. */
final class Proposal
    implements ICompletionProposal, ICompletionProposalExtension2, ICompletionProposalExtension6 {
  private final Completion completion;
  private @Nullable Point selection;

  private final ContentAssist assist;

  Proposal(Completion completion, ContentAssist assist) {
    this.assist = assist;
    this.completion = completion;
  }

  @Override
  public boolean validate(IDocument document, int caret, DocumentEvent event) {
    int start = completion.replaces().start();
    try {
      String typed = document.get(start, caret - start).toLowerCase(Locale.ROOT);
      // A word that has been typed out needs no proposal, and the next Enter is for the text.
      String label = completion.label().toLowerCase(Locale.ROOT);
      return caret == completion.replaces().end()
          || (label.startsWith(typed) && !label.equals(typed));
    } catch (BadLocationException beforeTheWord) {
      return false;
    }
  }

  @Override
  public void apply(ITextViewer viewer, char trigger, int modifiers, int caret) {
    try {
      IDocument document = viewer.getDocument();
      boolean hasArguments = caret < document.getLength() && document.getChar(caret) == '(';
      Completion whole = hasArguments ? completion : completion.asCall();
      List<Span> stops = insert(document, caret, whole);
      if (whole.category() != completion.category()) {
        assist.wantParameters();
      }
      if (stops.size() > 1) {
        visit(viewer, stops);
      }
    } catch (BadLocationException e) {
      ObliqPlugin.log(e);
    }
  }

  @Override
  public void apply(IDocument document) {
    try {
      insert(document, completion.replaces().end(), completion);
    } catch (BadLocationException e) {
      ObliqPlugin.log(e);
    }
  }

  /** Returns where the stops have come to be. */
  private List<Span> insert(IDocument document, int typedEnd, Completion whole)
      throws BadLocationException {
    int shift = 0;
    for (Edit edit : completion.more()) {
      document.replace(edit.start(), edit.end() - edit.start(), edit.text());
      shift += edit.start() < typedEnd ? edit.text().length() - (edit.end() - edit.start()) : 0;
    }
    int start = completion.replaces().start() + shift;
    int caret = typedEnd + shift;
    int lineStart = document.getLineInformationOfOffset(start).getOffset();
    String before = document.get(lineStart, start - lineStart);
    String newLine =
        TextUtilities.getDefaultLineDelimiter(document)
            + before.substring(0, before.length() - before.stripLeading().length());
    String plain = whole.plainText();
    java.util.function.IntUnaryOperator place =
        at -> start + plain.substring(0, at).replace("\n", newLine).length();
    document.replace(start, caret - start, plain.replace("\n", newLine));
    List<Span> stops =
        whole.stops().stream()
            .map(stop -> new Span(place.applyAsInt(stop.start()), place.applyAsInt(stop.end())))
            .toList();
    selection =
        stops.isEmpty()
            ? new Point(place.applyAsInt(plain.length()), 0)
            : new Point(stops.get(0).start(), stops.get(0).end() - stops.get(0).start());
    return stops;
  }

  private static void visit(ITextViewer viewer, List<Span> stops) throws BadLocationException {
    LinkedModeModel model = new LinkedModeModel();
    for (Span stop : stops.subList(0, stops.size() - 1)) {
      LinkedPositionGroup group = new LinkedPositionGroup();
      group.addPosition(
          new LinkedPosition(viewer.getDocument(), stop.start(), stop.end() - stop.start()));
      model.addGroup(group);
    }
    model.forceInstall();
    LinkedModeUI mode = new EditorLinkedModeUI(model, viewer);
    mode.setExitPosition(viewer, stops.get(stops.size() - 1).start(), 0, Integer.MAX_VALUE);
    mode.enter();
  }

  @Override
  public @Nullable Point getSelection(IDocument document) {
    return selection;
  }

  @Override
  public StyledString getStyledDisplayString() {
    StyledString label = new StyledString(completion.label());
    return completion.detail().isEmpty()
        ? label
        : label.append(" : " + completion.detail(), StyledString.QUALIFIER_STYLER);
  }

  @Override
  public String getDisplayString() {
    return getStyledDisplayString().getString();
  }

  @Override
  public @Nullable String getAdditionalProposalInfo() {
    if (completion.category() == Category.SNIPPET) {
      return completion.plainText();
    }
    return completion.doc().isEmpty() ? null : getDisplayString() + "\n\n" + completion.doc();
  }

  @Override
  public Image getImage() {
    return ObliqPlugin.icon(completion.category());
  }

  @Override
  public @Nullable IContextInformation getContextInformation() {
    return null;
  }

  @Override
  public void selected(ITextViewer viewer, boolean smartToggle) {}

  @Override
  public void unselected(ITextViewer viewer) {}
}
