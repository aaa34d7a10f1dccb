package org.obliq.ui.colour;

import java.util.List;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentExtension4;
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
import org.obliq.ui.ObliqPlugin;

/** Keeps a viewer's colours in step with its text. For the UI thread. */
public final class Highlighter implements IPresentationDamager, IPresentationRepairer {
  /** A longer text is scanned in the background, and painted only where it is in sight. */
  public static final int BIG = 200_000;

  private static final int MOST_TOKENS_AT_ONCE = 50_000;
  private static final int MARGIN = 5_000;

  private List<StyledToken> runs = List.of();
  private @Nullable ITextViewer viewer;
  private IRegion painted = new Region(0, 0);

  /** Whether an offset is in no comment and no literal. */
  public boolean isInCode(int offset) {
    int index = Tokenizer.endingAfter(runs, offset);
    return index == runs.size() || runs.get(index).isCode() || runs.get(index).start() >= offset;
  }

  private boolean isBig() {
    return document != null && document.getLength() > BIG;
  }

  private void paintWhatIsInSight(boolean again) {
    ITextViewer shown = viewer;
    if (shown != null && shown.getTextWidget() != null && isBig()) {
      int top = shown.getTopIndexStartOffset();
      int bottom = Math.max(top, shown.getBottomIndexEndOffset());
      if (again
          || top < painted.getOffset()
          || bottom > painted.getOffset() + painted.getLength()) {
        int start = Math.max(0, top - MARGIN);
        painted =
            new Region(start, Math.min(shown.getDocument().getLength(), bottom + MARGIN) - start);
        ((ITextViewerExtension2) shown).invalidateTextPresentation(start, painted.getLength());
      }
    }
  }

  private void scanInBackground(IDocument big) {
    long stamp = ((IDocumentExtension4) big).getModificationStamp();
    Job.createSystem(
            "Scanning",
            (ICoreRunnable)
                monitor -> {
                  List<StyledToken> scanned = Tokenizer.lexical(big.get());
                  ObliqPlugin.later(
                      () -> {
                        if (big.equals(document)
                            && runs.isEmpty()
                            && stamp == ((IDocumentExtension4) big).getModificationStamp()) {
                          runs = scanned;
                          paintWhatIsInSight(true);
                        }
                      });
                })
        .schedule();
  }

  public List<StyledToken> runs() {
    return runs;
  }

  public IPresentationReconciler reconciler(ITextViewer shown) {
    viewer = shown;
    shown.addViewportListener(top -> paintWhatIsInSight(false));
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
                  runs,
                  event.getDocument().get(),
                  event.getOffset(),
                  event.getLength(),
                  added,
                  isBig() ? MOST_TOKENS_AT_ONCE : Integer.MAX_VALUE);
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
    runs = shown == null || isBig() ? List.of() : Tokenizer.lexical(shown.get());
    if (shown != null) {
      if (isBig()) {
        scanInBackground(shown);
      }
      shown.addPrenotifiedDocumentListener(follower);
    }
  }

  /** Takes the runs that an analysis of the current text gave. */
  public void show(ITextViewer viewer, List<StyledToken> analyzed) {
    if (isBig()) {
      runs = analyzed;
      paintWhatIsInSight(true);
      return;
    }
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
    int from = isBig() ? Math.max(region.getOffset(), painted.getOffset()) : region.getOffset();
    int to = isBig() ? Math.min(end, painted.getOffset() + painted.getLength()) : end;
    if (from >= to) {
      return;
    }
    Palette.current().ranges(runs, from, to).forEach(presentation::addStyleRange);
  }
}
