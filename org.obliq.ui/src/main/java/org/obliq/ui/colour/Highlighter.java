package org.obliq.ui.colour;

import java.util.List;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITextViewerExtension2;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.swt.custom.StyleRange;
import org.jspecify.annotations.Nullable;

/** Keeps a viewer's colours in step with its text. For the UI thread. */
public final class Highlighter implements IPresentationDamager, IPresentationRepairer {
  private List<StyledToken> runs = List.of();

  public List<StyledToken> runs() {
    return runs;
  }

  public IPresentationReconciler reconciler() {
    PresentationReconciler reconciler = new PresentationReconciler();
    reconciler.setDamager(this, IDocument.DEFAULT_CONTENT_TYPE);
    reconciler.setRepairer(this, IDocument.DEFAULT_CONTENT_TYPE);
    return reconciler;
  }

  private @Nullable IDocument document;
  private @Nullable DocumentEvent edit;
  private IRegion damage = new Region(0, 0);

  /** A viewer that is not redrawing asks for no damage, so edits are followed here. */
  private final IDocumentListener follower =
      new IDocumentListener() {
        @Override
        public void documentAboutToBeChanged(DocumentEvent event) {}

        @Override
        public void documentChanged(DocumentEvent event) {
          int added = event.getText() == null ? 0 : event.getText().length();
          Tokenizer.Change change =
              Tokenizer.edited(
                  runs, event.getDocument().get(), event.getOffset(), event.getLength(), added);
          runs = change.runs();
          edit = event;
          damage = new Region(change.start(), change.end() - change.start());
        }
      };

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void setDocument(@Nullable IDocument shown) {
    if (shown == document) {
      return;
    } else if (document != null) {
      document.removePrenotifiedDocumentListener(follower);
    }
    document = shown;
    runs = shown == null ? List.of() : Tokenizer.lexical(shown.get());
    if (shown != null) {
      shown.addPrenotifiedDocumentListener(follower);
    }
  }

  /** Takes the runs that an analysis of the current text gave. */
  public void show(ITextViewer viewer, List<StyledToken> analyzed) {
    Tokenizer.Change change = Tokenizer.between(runs, analyzed, viewer.getDocument().getLength());
    boolean differs = !analyzed.equals(runs);
    runs = analyzed;
    if (differs) {
      ((ITextViewerExtension2) viewer)
          .invalidateTextPresentation(change.start(), change.end() - change.start());
    }
  }

  @Override
  public IRegion getDamageRegion(
      ITypedRegion partition, DocumentEvent event, boolean repartitioned) {
    // Any other event only asks for a stretch to be painted again.
    return event.equals(edit) ? damage : new Region(event.getOffset(), event.getLength());
  }

  @Override
  public void createPresentation(TextPresentation presentation, ITypedRegion region) {
    int end = region.getOffset() + region.getLength();
    // Without a default, blanks that were in a comment would keep its style.
    presentation.setDefaultStyleRange(
        new StyleRange(region.getOffset(), region.getLength(), null, null));
    Palette.current().ranges(runs, region.getOffset(), end).forEach(presentation::addStyleRange);
  }
}
