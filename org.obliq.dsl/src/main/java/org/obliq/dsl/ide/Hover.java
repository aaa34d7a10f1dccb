package org.obliq.dsl.ide;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.Analysis;
import org.obliq.dsl.analysis.Crossing;
import org.obliq.dsl.analysis.Occurrence;
import org.obliq.dsl.analysis.Symbol;
import org.obliq.dsl.syntax.Lines;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.dsl.syntax.Token;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.TypePrinter;
import org.obliq.runtime.code.Literals;

/**
 * What to say about a name.
 *
 * @param code its declaration in Obliq's notation, on one line or several
 * @param doc plain text, which may be empty
 */
public record Hover(Span span, String code, String doc) {
  private static final int LONGEST_TYPE = 600;

  static @Nullable Hover at(LanguageService service, Analysis analysis, int offset) {
    Occurrence at = analysis.occurrenceAt(offset);
    Crossing crossing =
        analysis.crossings().stream()
            .filter(
                c -> at == null ? c.start() <= offset && offset < c.end() : c.start() == at.start())
            .reduce((outer, inner) -> inner)
            .orElse(null);
    if (at != null) {
      return of(service, analysis, at, crossing == null ? "" : crossing.description());
    }
    return crossing == null
        ? null
        : new Hover(
            new Span(crossing.start(), crossing.end()),
            analysis.tree().text().substring(crossing.start(), crossing.end()),
            crossing.description());
  }

  private static Hover of(
      LanguageService service, Analysis analysis, Occurrence at, String crossing) {
    Symbol symbol = at.symbol();
    List<String> notes =
        new ArrayList<>(List.of(crossing, symbol.doc(), comment(service, analysis, symbol)));
    if (symbol.isCaptured()) {
      notes.add(
          "A closure captures this variable. If the closure travels, the variable stays at its site and is reached over the network.");
    }
    notes.removeIf(String::isEmpty);
    Type type = at.role() == Occurrence.Role.DECLARATION ? symbol.type() : at.type();
    return new Hover(Span.of(at), declaration(symbol, type), String.join("\n\n", notes));
  }

  private static String declaration(Symbol symbol, Type type) {
    String typed =
        symbol.name() + (type == Type.UNKNOWN ? "" : ": " + TypePrinter.print(type, LONGEST_TYPE));
    return switch (symbol.kind()) {
      case BUILTIN -> String.join("\n", symbol.headings());
      case CONSTANT -> "let " + typed;
      case VARIABLE -> "var " + typed;
      case PARAMETER, FIELD, TAG -> typed;
      case MODULE -> "module " + symbol.name();
      case NET_NAME -> Literals.text(symbol.name()) + typed.substring(symbol.name().length());
      case TYPE_PARAMETER ->
          type instanceof Type.TypeVariable v && v.bound() != Type.TOP
              ? symbol.name() + " <: " + TypePrinter.print(v.bound(), LONGEST_TYPE)
              : symbol.name();
      case TYPE ->
          type instanceof Type.Named named
              ? "type "
                  + TypePrinter.print(type)
                  + " = "
                  + TypePrinter.print(named.definition().body(), LONGEST_TYPE)
              : "type " + symbol.name();
    };
  }

  /** The comments on the lines just above a declaration. */
  private static String comment(LanguageService service, Analysis analysis, Symbol symbol) {
    Location home = symbol.location();
    if (home == null || symbol.kind() == Symbol.Kind.PARAMETER) {
      return "";
    }
    Document other = home.file().equals(analysis.file()) ? null : service.read(home.file());
    SyntaxTree tree = (other == null ? analysis : other.analysis()).tree();
    List<Token> tokens = tree.tokens();
    int first = tree.tokenAfter(home.start());
    while (first > 0
        && Stream.of("let", "var", "rec", "type", "module").anyMatch(tokens.get(first - 1)::is)) {
      first--;
    }
    Deque<String> lines = new ArrayDeque<>();
    for (int i = first - 1; i >= 0 && i + 1 < tokens.size() && describesNext(tree, i); i--) {
      String text = tokens.get(i).text();
      lines.addFirst(
          text.substring(2, text.length() - 2)
              .lines()
              .map(String::strip)
              .collect(Collectors.joining("\n"))
              .strip());
    }
    return String.join("\n", lines);
  }

  private static boolean describesNext(SyntaxTree tree, int index) {
    Token token = tree.tokens().get(index);
    String gap = tree.text().substring(token.end(), tree.tokens().get(index + 1).start());
    return token.text().startsWith("(*")
        && Nodes.startsLine(tree.text(), token.start())
        && new Lines(gap).count() <= 2;
  }
}
