package org.obliq.dsl.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.antlr.runtime.ANTLRStringStream;
import org.obliq.dsl.parser.antlr.internal.InternalObliqLexer;

class ScannerTest {
  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of(
            "a", "if", "`", "1", "~2 ", "3.", "4e~5", "+", "*", ":=", "(", ")", "(*", "*)", "\"",
            "'x'", "'\\101'", "_", " ", "\n")
        .list()
        .ofMaxSize(10)
        .map(parts -> String.join("", parts));
  }

  /** The scanner stands in for the lexer that Xtext generates, so the two must agree. */
  @Property(tries = 5000, seed = "1995", maxDiscardRatio = 20)
  void splitsSoundTextAsTheGrammarsTerminalsDo(@ForAll("texts") String text) {
    List<String> scanned = new ArrayList<>();
    Scanner scanner = new Scanner(text, 0);
    for (Token token = scanner.next(); !token.text().isEmpty(); token = scanner.next()) {
      Assume.that(token.flaw() == null);
      scanned.add(token.text());
    }
    List<String> lexed = new ArrayList<>();
    InternalObliqLexer lexer = new InternalObliqLexer(new ANTLRStringStream(text));
    for (var token = lexer.nextToken();
        token.getType() != InternalObliqLexer.EOF;
        token = lexer.nextToken()) {
      if (token.getType() != InternalObliqLexer.RULE_BLANK) {
        lexed.add(token.getText());
      }
    }
    assertThat(scanned).isEqualTo(lexed);
  }
}
