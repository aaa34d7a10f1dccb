package org.obliq.dsl.xtext;

import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.ParserRule;
import org.eclipse.xtext.parsetree.reconstr.impl.DefaultHiddenTokenHelper;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.syntax.GrammarWords;

/** Names the hidden terminals, which Xtext would know only by the names of its own grammar. */
public class HiddenTokens extends DefaultHiddenTokenHelper {
  @Override
  public boolean isWhitespace(@Nullable AbstractRule rule) {
    return rule != null && rule.getName().equals("BLANK");
  }

  @Override
  public boolean isComment(@Nullable AbstractRule rule) {
    return rule != null && rule.getName().equals("COMMENT");
  }

  @Override
  public AbstractRule getWhitespaceRuleFor(@Nullable ParserRule context, String whitespace) {
    return GrammarUtil.findRuleForName(GrammarWords.grammar(), "BLANK");
  }
}
