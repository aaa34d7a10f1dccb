package org.obliq.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.dsl.syntax.Edit;
import org.obliq.ui.colour.StyledToken;
import org.obliq.ui.colour.Tokenizer;

class CommentsTest {
  private static String toggle(String text) {
    return Edit.apply(text, Comments.toggle(text, 0, text.length()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a;",
        "  a;\n\n  b;\r\n",
        "(* a *) b (* c *)",
        "(* a *) (* b *)",
        "(* over\ntwo lines *)",
        "(* note *)\nf(x)"
      })
  void commentsOutAndBack(String text) {
    assertThat(Tokenizer.lexical(toggle(text))).noneMatch(StyledToken::isCode);
    assertThat(toggle(toggle(text))).isEqualTo(text);
  }

  @Test
  void removesCommentsWithAndWithoutSpaces() {
    assertThat(toggle("(*a*)\n  (* b *)\n(**)\n(* *)")).isEqualTo("a\n  b\n\n");
  }
}
