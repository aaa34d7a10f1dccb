package org.obliq.dsl.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.obliq.dsl.Trees;

class RecoveryTest {
  @Provide
  Arbitrary<String> tokenSoup() {
    List<String> words = new ArrayList<>(Vocabulary.reserved());
    words.addAll(List.of("x", "y", "+", "-", "*", "1", "2.5", "'c'", "\"t\"", "help", "?", "é"));
    words.addAll(List.of(";", ";", "(", ")", "end", "x", ":", ",", "(* c *)"));
    return Arbitraries.of(words).list().ofMaxSize(40).map(list -> String.join(" ", list));
  }

  @Property(tries = 5000, seed = "1995")
  void anyTextGivesATreeWithAllItsTokens(@ForAll("tokenSoup") String text) {
    SyntaxTree tree = SyntaxTree.parse(text);
    assertThat(tree.tokens().stream().map(Token::text).collect(Collectors.joining(" ")))
        .isEqualTo(text);
    assertThat(Trees.parse(text).error() == null).isEqualTo(tree.problems().isEmpty());
  }

  @Test
  void goesOnAfterEachBrokenPhrase() {
    SyntaxTree tree = SyntaxTree.parse("let a = f(1 2);\nlet b = if x then 1 + end;\nlet c = 3;");
    assertThat(tree.problems()).hasSize(2);
    assertThat(tree.program().getStatements()).hasSize(3);
  }
}
