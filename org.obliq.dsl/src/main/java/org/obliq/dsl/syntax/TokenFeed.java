package org.obliq.dsl.syntax;

import org.antlr.runtime.CommonToken;
import org.eclipse.xtext.parser.antlr.XtextTokenStream;

/** A stream that holds only the parser's one token of lookahead. */
final class TokenFeed extends XtextTokenStream {
  private CommonToken lookahead;

  TokenFeed(CommonToken first) {
    this.lookahead = first;
  }

  void advanceTo(CommonToken token) {
    lookahead = token;
  }

  @Override
  public CommonToken LT(int distance) {
    return lookahead;
  }

  @Override
  public int LA(int distance) {
    return lookahead.getType();
  }

  // The grammar's predicates test one token, so there is never a place to go back to.

  @Override
  public void consume() {}

  @Override
  public int index() {
    return 0;
  }

  @Override
  public int mark() {
    return 0;
  }

  @Override
  public void rewind(int marker) {}

  @Override
  public void seek(int index) {}
}
