package org.obliq.ui.editor;

import java.util.List;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.source.ICharacterPairMatcher;
import org.jspecify.annotations.Nullable;
import org.obliq.ui.colour.Highlighter;
import org.obliq.ui.colour.StyledToken;
import org.obliq.ui.colour.Tokenizer;

/** Matches brackets among the highlighter's tokens, so never those in comments and texts. */
final class BracketMatcher implements ICharacterPairMatcher {
  private static final String PAIRS = "()[]{}";

  private final Highlighter highlighter;
  private int anchor = LEFT;

  BracketMatcher(Highlighter highlighter) {
    this.highlighter = highlighter;
  }

  @Override
  public @Nullable IRegion match(IDocument document, int caret) {
    try {
      IRegion before = from(document, caret - 1);
      return before != null ? before : from(document, caret);
    } catch (BadLocationException beingEdited) {
      return null;
    }
  }

  private @Nullable IRegion from(IDocument document, int offset) throws BadLocationException {
    List<StyledToken> runs = highlighter.runs();
    int index = Tokenizer.endingAfter(runs, offset);
    int kind =
        index < runs.size() && runs.get(index).start() == offset
            ? kind(document, runs.get(index))
            : -1;
    int step = kind % 2 == 0 ? 1 : -1;
    int depth = 0;
    for (int i = index; kind >= 0 && i >= 0 && i < runs.size(); i += step) {
      int other = kind(document, runs.get(i));
      depth += other == kind ? 1 : other == kind + step ? -1 : 0;
      if (depth == 0) {
        anchor = step > 0 ? LEFT : RIGHT;
        int partner = runs.get(i).start();
        return new Region(Math.min(offset, partner), Math.abs(offset - partner) + 1);
      }
    }
    return null;
  }

  private static int kind(IDocument document, StyledToken run) throws BadLocationException {
    return run.isCode() ? PAIRS.indexOf(document.getChar(run.start())) : -1;
  }

  @Override
  public int getAnchor() {
    return anchor;
  }

  @Override
  public void clear() {}

  @Override
  public void dispose() {}
}
