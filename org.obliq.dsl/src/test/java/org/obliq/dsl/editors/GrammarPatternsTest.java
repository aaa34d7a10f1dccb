package org.obliq.dsl.editors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.obliq.dsl.syntax.GrammarWords;

class GrammarPatternsTest {
  private final Map<String, String> patterns = GrammarPatterns.patterns();

  @Test
  void sortsTheKeywordsByWhereTheGrammarHasThem() {
    assertThat(patterns)
        .containsEntry("constant", "false|ok|true")
        .containsEntry("modifier", "protected|rec|serialized")
        .containsEntry("phrase", "export|import|load|module")
        .containsEntry("storage", "All|Option|Self|Some|let|meth|proc|type|var")
        .containsEntry("soft", "delete|establish|flag|help|qualify|quit|save")
        .containsEntry("opensBody", "Option|do|else|except|finally|loop|map|of|then|try");
    assertThat(patterns.get("control")).contains("|end|", "|for|");
  }

  @Test
  void makesPatternsOfTheTerminals() {
    assertThat("~1.5e~3").matches(patterns.get("REAL"));
    assertThat("'\\101'").matches(patterns.get("CHAR"));
    assertThat("\\^|-").matches(patterns.get("SYMBOL"));
    assertThat("a_b").doesNotMatch(patterns.get("ID"));
  }

  @Test
  void knowsWhatClosesEachOpener() {
    assertThat(GrammarPatterns.fill("\"«brackets»\""))
        .isEqualTo("[[\"(\",\")\"],[\"[\",\"]\"],[\"{\",\"}\"]]");
    assertThat(String.join(" ", GrammarWords.closers().keySet()))
        .isEqualTo(
            "( Option [ alias case delegate for foreach if lock loop meth option proc redirect try watch {");
  }
}
