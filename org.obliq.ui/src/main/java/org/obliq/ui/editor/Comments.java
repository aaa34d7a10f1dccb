package org.obliq.ui.editor;

import java.util.ArrayList;
import java.util.List;
import org.obliq.dsl.ide.Span;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Lines;
import org.obliq.ui.colour.Style;
import org.obliq.ui.colour.Tokenizer;

/** Toggle Comment. Each line gets a comment of its own, which is safe since comments nest. */
final class Comments {
  private Comments() {}

  /** The edits for the lines that a selection touches. */
  static List<Edit> toggle(String text, int start, int end) {
    Lines lines = new Lines(text);
    List<Span> contents = new ArrayList<>();
    for (int line = lines.lineOf(start); line <= lines.lineOf(Math.max(start, end - 1)); line++) {
      String whole = text.substring(lines.start(line), lines.end(line));
      if (!whole.isBlank()) {
        contents.add(
            new Span(
                lines.end(line) - whole.stripLeading().length(),
                lines.start(line) + whole.stripTrailing().length()));
      }
    }
    List<Edit> edits = new ArrayList<>();
    boolean remove = !contents.isEmpty() && areComments(text, contents);
    for (Span line : contents) {
      if (remove) {
        int open = line.start() + (text.startsWith("(* ", line.start()) ? 3 : 2);
        int close = Math.max(open, line.end() - (text.startsWith(" *)", line.end() - 3) ? 3 : 2));
        edits.addAll(List.of(new Edit(line.start(), open, ""), new Edit(close, line.end(), "")));
      } else {
        edits.addAll(List.of(Edit.insert(line.start(), "(* "), Edit.insert(line.end(), " *)")));
      }
    }
    return edits;
  }

  private static boolean areComments(String text, List<Span> lines) {
    String all = text.substring(lines.get(0).start(), lines.get(lines.size() - 1).end());
    return lines.stream()
            .allMatch(
                line ->
                    line.end() - line.start() >= 4
                        && text.startsWith("(*", line.start())
                        && text.startsWith("*)", line.end() - 2))
        && Tokenizer.lexical(all).stream()
            .allMatch(run -> run.style() == Style.COMMENT && endsLine(all, run.end()));
  }

  private static boolean endsLine(String text, int offset) {
    return text.substring(offset).lines().findFirst().orElse("").isBlank();
  }
}
