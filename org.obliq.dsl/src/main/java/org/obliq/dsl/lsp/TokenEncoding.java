package org.obliq.dsl.lsp;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.obliq.dsl.ide.Category;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.ide.Span;
import org.obliq.dsl.syntax.Scanner;

/** Encodes a document's highlights as semantic tokens. */
final class TokenEncoding {
  private static final List<String> TYPES =
      List.of(
          "variable",
          "parameter",
          "function",
          "method",
          "property",
          "enumMember",
          "type",
          "typeParameter",
          "namespace",
          "operator");

  static final SemanticTokensLegend LEGEND =
      new SemanticTokensLegend(
          TYPES, List.of("declaration", "readonly", "defaultLibrary", "captured", "remote"));

  private TokenEncoding() {}

  static SemanticTokens encode(ProtocolView file) {
    List<Integer> data = new ArrayList<>();
    Position previous = new Position(0, 0);
    for (Document.Highlight highlight : file.document.highlights()) {
      Span span = highlight.span();
      Position at = file.positions.position(span.start());
      int lines = at.getLine() - previous.getLine();
      boolean symbolic = Scanner.isSpecial(file.document.text().charAt(span.start()));
      data.add(lines);
      data.add(at.getCharacter() - (lines == 0 ? previous.getCharacter() : 0));
      data.add(span.end() - span.start());
      data.add(TYPES.indexOf(symbolic ? "operator" : type(highlight.category())));
      data.add(
          (highlight.declaration() ? 1 : 0)
              | (highlight.category() == Category.CONSTANT ? 2 : 0)
              | (highlight.builtin() ? 4 : 0)
              | (highlight.captured() ? 8 : 0)
              | (highlight.remote() ? 16 : 0));
      previous = at;
    }
    return new SemanticTokens(data);
  }

  private static String type(Category category) {
    return switch (category) {
      case PARAMETER -> "parameter";
      case PROCEDURE -> "function";
      case METHOD -> "method";
      case FIELD -> "property";
      case TAG -> "enumMember";
      case TYPE -> "type";
      case TYPE_PARAMETER -> "typeParameter";
      case MODULE -> "namespace";
      default -> "variable";
    };
  }
}
