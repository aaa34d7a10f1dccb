package org.obliq.dsl.lsp;

import java.util.List;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.obliq.dsl.ide.Span;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Lines;

/** Converts between a text's offsets and the protocol's positions; both count UTF-16 code units. */
final class Positions {
  private final Lines lines;

  Positions(String text) {
    this.lines = new Lines(text);
  }

  /** A position past the end of its line means that end. */
  int offset(Position position) {
    int line = Math.max(0, Math.min(position.getLine(), lines.count()));
    int length = lines.end(line) - lines.start(line);
    return lines.start(line) + Math.max(0, Math.min(position.getCharacter(), length));
  }

  Position position(int offset) {
    int line = lines.lineOf(offset);
    return new Position(line, Math.min(offset, lines.end(line)) - lines.start(line));
  }

  Range range(int start, int end) {
    return new Range(position(start), position(end));
  }

  Range range(Span span) {
    return range(span.start(), span.end());
  }

  List<TextEdit> edits(List<Edit> edits) {
    return edits.stream()
        .map(edit -> new TextEdit(range(edit.start(), edit.end()), edit.text()))
        .toList();
  }
}
