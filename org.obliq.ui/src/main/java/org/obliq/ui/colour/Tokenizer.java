package org.obliq.ui.colour;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.ide.Span;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.dsl.syntax.Token;
import org.obliq.dsl.syntax.Vocabulary;

/** Works out the runs of a text: at once from its tokens, and later from their meaning. */
public final class Tokenizer {
  private Tokenizer() {}

  /** New runs, and the stretch outside which they look as the old ones did. */
  public record Change(List<StyledToken> runs, int start, int end) {}

  public static List<StyledToken> lexical(String text) {
    return edited(List.of(), text, 0, 0, text.length(), Integer.MAX_VALUE).runs();
  }

  /** Scans only what an edit can have changed, so the rest keeps its semantic styles. */
  public static Change edited(
      List<StyledToken> old, String text, int offset, int removed, int added) {
    return edited(old, text, offset, removed, added, Integer.MAX_VALUE);
  }

  /** After so many tokens it gives up, and the rest of the text has no runs. */
  static Change edited(
      List<StyledToken> old, String text, int offset, int removed, int added, int most) {
    // A token depends on a few characters after it, all of them on its own line.
    int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
    int first = endingAfter(old, lineStart - 1);
    int from = first < old.size() ? Math.min(lineStart, old.get(first).start()) : lineStart;
    List<StyledToken> runs = new ArrayList<>(old.subList(0, first));
    int shift = added - removed;
    Scanner scanner = new Scanner(text, from);
    for (Token token = scanner.next();
        token.kind() != Token.Kind.END_OF_INPUT && runs.size() - first < most;
        token = scanner.next()) {
      boolean after = token.start() > offset + added;
      int oldStart = after ? token.start() - shift : token.start();
      int index = endingAfter(old, oldStart);
      StyledToken known =
          index < old.size() && old.get(index).start() == oldStart ? old.get(index) : null;
      if (after && known != null && oldStart > 0) {
        for (StyledToken rest : old.subList(index, old.size())) {
          runs.add(new StyledToken(rest.start() + shift, rest.end() + shift, rest.style()));
        }
        return new Change(runs, from, token.start());
      }
      boolean keyword = token.kind() == Token.Kind.WORD && Vocabulary.isReserved(token.text());
      boolean untouched = known != null && known.end() == token.end() && token.end() <= offset;
      runs.add(
          untouched
              ? known
              : new StyledToken(
                  token.start(), token.end(), keyword ? Style.KEYWORD : Style.of(token)));
    }
    return new Change(runs, from, text.length());
  }

  public static List<StyledToken> semantic(Document document) {
    List<StyledToken> runs = new ArrayList<>();
    for (Token token : document.tokens()) {
      if (!token.text().isEmpty()) {
        runs.add(new StyledToken(token.start(), token.end(), Style.of(token)));
      }
    }
    String text = document.text();
    for (Document.Highlight name : document.highlights()) {
      Span span = name.span();
      // Operators stay plain, and the bar of sys_printText goes with its name.
      if (Scanner.isLetter(text.charAt(span.start()))) {
        restyle(
            runs,
            text.startsWith("_", span.start() - 1) ? new Span(span.start() - 1, span.end()) : span,
            Style.of(name));
      }
    }
    document.typeComments().forEach(span -> restyle(runs, span, Style.TYPE_COMMENT));
    return runs;
  }

  private static void restyle(List<StyledToken> runs, Span span, Style style) {
    for (int i = endingAfter(runs, span.start());
        i < runs.size() && runs.get(i).start() < span.end();
        i++) {
      StyledToken run = runs.get(i);
      if (run.isCode()) {
        runs.set(i, new StyledToken(run.start(), run.end(), style));
      }
    }
  }

  /** From one set of runs to another for the same text. */
  public static Change between(List<StyledToken> old, List<StyledToken> runs, int length) {
    int common = Math.min(old.size(), runs.size());
    int head = 0;
    int tail = 0;
    while (head < common && old.get(head).equals(runs.get(head))) {
      head++;
    }
    while (head + tail < common
        && old.get(old.size() - 1 - tail).equals(runs.get(runs.size() - 1 - tail))) {
      tail++;
    }
    return new Change(
        runs,
        head == 0 ? 0 : runs.get(head - 1).end(),
        tail == 0 ? length : runs.get(runs.size() - tail).start());
  }

  /** The index of the first run that ends after an offset, or else their number. */
  public static int endingAfter(List<StyledToken> runs, int offset) {
    int index =
        Collections.binarySearch(
            runs,
            new StyledToken(0, offset, Style.PLAIN),
            Comparator.comparingInt(StyledToken::end));
    return index >= 0 ? index + 1 : -index - 1;
  }
}
