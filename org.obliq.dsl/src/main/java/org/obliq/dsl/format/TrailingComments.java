package org.obliq.dsl.format;

import java.util.ArrayList;
import java.util.List;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Lines;
import org.obliq.dsl.syntax.Token;

/** Keeps in one column the comments that end neighbouring lines and stood in one column. */
final class TrailingComments {
  private static final int TAB = 8;
  private static final int FARTHEST_NEIGHBOUR = 3;

  private final String text;
  private final Lines lines;
  private final List<Trailing> all = new ArrayList<>();

  private record Trailing(int start, String gap, int line, int column, int codeEnd) {}

  TrailingComments(String text) {
    this.text = text;
    this.lines = new Lines(text);
  }

  boolean endsLine(Token comment) {
    int line = lines.lineOf(comment.end());
    return text.substring(comment.end(), Math.max(comment.end(), lines.end(line))).isBlank();
  }

  /** The column of an offset in the original. */
  int column(int offset) {
    return text.substring(lines.start(lines.lineOf(offset)), offset)
        .codePoints()
        .reduce(0, (column, c) -> c == '\t' ? (column / TAB + 1) * TAB : column + 1);
  }

  /** {@code codeEnd} is the column at which the formatted code before it ends. */
  void add(Token comment, String gap, int codeEnd) {
    all.add(
        new Trailing(
            comment.start(), gap, lines.lineOf(comment.start()), column(comment.start()), codeEnd));
  }

  List<Edit> edits() {
    List<Edit> edits = new ArrayList<>();
    int from = 0;
    while (from < all.size()) {
      int to = from + 1;
      while (to < all.size()
          && all.get(to).column == all.get(from).column
          && all.get(to).line - all.get(to - 1).line <= FARTHEST_NEIGHBOUR) {
        to++;
      }
      List<Trailing> group = all.subList(from, to);
      int column = group.stream().mapToInt(t -> Math.max(t.column, t.codeEnd + 1)).max().orElse(0);
      for (Trailing comment : group) {
        String gap = group.size() > 1 ? " ".repeat(column - comment.codeEnd) : comment.gap;
        gap = gap.isEmpty() || gap.contains("\f") ? " " : gap;
        if (!gap.equals(comment.gap)) {
          edits.add(new Edit(comment.start - comment.gap.length(), comment.start, gap));
        }
      }
      from = to;
    }
    return edits;
  }
}
