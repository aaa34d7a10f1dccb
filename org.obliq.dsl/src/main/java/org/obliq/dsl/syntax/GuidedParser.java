package org.obliq.dsl.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.IntStream;
import org.antlr.runtime.RecognitionException;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.parser.antlr.XtextTokenStream;
import org.obliq.dsl.model.Program;
import org.obliq.dsl.parser.antlr.internal.InternalObliqParser;
import org.obliq.dsl.services.ObliqGrammarAccess;

/** The generated parser, which after each token tells a {@link TokenGuide} what may follow. */
final class GuidedParser extends InternalObliqParser {
  private final TokenGuide guide;
  private final Feed feed;
  private final AbstractRule termRule;
  private final AbstractRule typeRule;

  /** The calls of the rules in progress; the first is the entry rule's. */
  private EObject[] calls = new EObject[64];

  /** For each rule in progress, the terms and types around it; negative inside a type. */
  private int[] nesting = new int[64];

  private GuidedParser(Feed feed, TokenGuide guide, ObliqGrammarAccess grammar) {
    super(feed, grammar);
    this.feed = feed;
    this.guide = guide;
    this.termRule = grammar.getExpressionRule();
    this.typeRule = grammar.getTypeCommentRule();
    setSemanticModelBuilder(new ModelBuilder());
  }

  static Program read(String text, int offset, TokenGuide guide) {
    // An empty phrase comes first, since only a token reveals what may follow it.
    Token semicolon = new Token(Token.Kind.DELIMITER, offset, "", null);
    Feed feed = new Feed(text, TokenGuide.forParser(Vocabulary.typeOf(";"), semicolon));
    try {
      Program program =
          (Program) new GuidedParser(feed, guide, LoadedGrammar.ACCESS).parse().getRootASTElement();
      program.getStatements().remove(0);
      return program;
    } catch (RecognitionException e) {
      throw unguided(e);
    }
  }

  @Override
  protected void newLeafNode(org.antlr.runtime.Token token, EObject element) {
    super.newLeafNode(token, element);
    BitSet types = (BitSet) FollowSets.after(element).clone();
    for (int rule = state._fsp; rule > 0 && types.get(FollowSets.END); rule--) {
      types.clear(FollowSets.END);
      types.or(FollowSets.after(calls[rule]));
    }
    feed.add(guide.next(new Expected(types, nesting[state._fsp] < 0), this::awaits));
  }

  private boolean awaits(int type) {
    return Arrays.stream(calls, 1, state._fsp + 1).anyMatch(c -> FollowSets.after(c).get(type));
  }

  @Override
  protected void newCompositeNode(EObject element) {
    super.newCompositeNode(element);
    int callee = state._fsp + 1;
    if (callee == nesting.length) {
      nesting = Arrays.copyOf(nesting, 2 * callee);
      calls = Arrays.copyOf(calls, 2 * callee);
    }
    calls[callee] = element;
    int depth = callee == 0 ? 0 : nesting[callee - 1];
    if (element instanceof RuleCall call && call.getRule() == termRule) {
      depth++;
    } else if (element instanceof RuleCall call && call.getRule() == typeRule) {
      depth = -Math.abs(depth) - 1;
    }
    nesting[callee] = depth;
    if (Math.abs(depth) > SyntaxTree.MAX_NESTING) {
      guide.refuse("this is nested too deeply: the limit is " + SyntaxTree.MAX_NESTING + " levels");
    }
  }

  @Override
  public void reportError(RecognitionException e) {
    throw unguided(e);
  }

  @Override
  public void recover(IntStream stream, RecognitionException e) {
    throw unguided(e);
  }

  private static IllegalStateException unguided(RecognitionException e) {
    return new IllegalStateException("the grammar is not LL(1) at " + e.token, e);
  }

  /** These serve hidden tokens, which never reach this parser. */
  @Override
  protected Map<String, AbstractRule> createAllRules(Grammar grammar) {
    return Map.of();
  }

  /** The tokens so far, of which the last is the only lookahead. */
  private static final class Feed extends XtextTokenStream {
    private final String text;
    private final List<CommonToken> given = new ArrayList<>();
    private int next;

    Feed(String text, CommonToken first) {
      this.text = text;
      add(first);
    }

    void add(CommonToken token) {
      token.setTokenIndex(given.size());
      given.add(token);
    }

    @Override
    public CommonToken LT(int distance) {
      return get(distance < 0 ? next + distance : next + distance - 1);
    }

    @Override
    public int LA(int distance) {
      return LT(distance).getType();
    }

    @Override
    public CommonToken get(int index) {
      // Predicates peek past the lookahead, but decide by the lookahead alone.
      return given.get(Math.min(index, given.size() - 1));
    }

    @Override
    public void consume() {
      next += LA(1) == EOF ? 0 : 1;
    }

    @Override
    public int size() {
      return next;
    }

    @Override
    public int index() {
      return next;
    }

    @Override
    public int mark() {
      lastMarker = next;
      return next;
    }

    @Override
    public void rewind(int marker) {
      next = marker;
    }

    @Override
    public void seek(int index) {
      next = index;
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
