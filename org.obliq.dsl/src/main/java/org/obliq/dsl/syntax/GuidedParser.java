package org.obliq.dsl.syntax;

import java.util.BitSet;
import java.util.Map;
import java.util.function.Consumer;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.IntStream;
import org.antlr.runtime.RecognitionException;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Action;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.FunctionTerm;
import org.obliq.dsl.model.Program;
import org.obliq.dsl.model.Use;
import org.obliq.dsl.parser.antlr.internal.InternalObliqParser;
import org.obliq.dsl.services.ObliqGrammarAccess;

/**
 * The generated parser, with the hooks that would build a node model put to other uses: they tell a
 * {@link TokenGuide} what may follow each token, limit nesting, and record each {@link Extent}.
 */
final class GuidedParser extends InternalObliqParser {
  private static final int ASSIGN = Vocabulary.typeOf(":=");

  private final TokenGuide guide;
  private final TokenFeed feed;
  private final ObliqGrammarAccess grammar;
  private final Consumer<? super CommonToken> fed;
  private Frame frame;
  private int lastEnd;

  /** A rule in progress. */
  private static final class Frame {
    final @Nullable Frame caller;

    /** What may follow the rule within its caller. */
    final BitSet follow;

    final int start;
    final int nesting;
    final Expected.Place place;
    @Nullable EObject object;
    int assignment;

    Frame(@Nullable Frame caller, BitSet follow, int start, int nesting, Expected.Place place) {
      this.caller = caller;
      this.follow = follow;
      this.start = start;
      this.nesting = nesting;
      this.place = place;
    }
  }

  private GuidedParser(
      TokenFeed feed,
      TokenGuide guide,
      ObliqGrammarAccess grammar,
      Consumer<? super CommonToken> fed) {
    super(feed, grammar);
    this.fed = fed;
    this.feed = feed;
    this.guide = guide;
    this.grammar = grammar;
    this.frame = new Frame(null, new BitSet(), 0, 0, Expected.Place.TERM);
    setSemanticModelBuilder(new ModelBuilder());
  }

  static SyntaxTree read(
      String text, int offset, TokenGuide guide, Consumer<? super CommonToken> fed) {
    // An empty phrase comes first, since only a token reveals what may follow it.
    Token semicolon = new Token(Token.Kind.DELIMITER, offset, "", null);
    TokenFeed feed = new TokenFeed(TokenGuide.forParser(Vocabulary.typeOf(";"), semicolon));
    try {
      GuidedParser parser = new GuidedParser(feed, guide, LoadedGrammar.ACCESS, fed);
      Program program = (Program) parser.ruleProgram();
      program.getStatements().remove(0);
      return new SyntaxTree(
          text,
          program,
          guide.tokens(),
          guide.pairs(),
          guide.problems(),
          guide.flawed(),
          guide.soundEnd());
    } catch (RecognitionException e) {
      throw unguided(e);
    }
  }

  @Override
  protected void newLeafNode(org.antlr.runtime.Token token, EObject element) {
    CommonToken matched = (CommonToken) token;
    lastEnd = matched.getStopIndex() + 1;
    if (matched.getType() == ASSIGN) {
      frame.assignment = matched.getStartIndex();
    } else if (element instanceof CrossReference && frame.object instanceof Use use) {
      use.setText(matched.getText());
    }
    BitSet types = (BitSet) FollowSets.after(element).clone();
    for (Frame at = frame; at != null && types.get(FollowSets.END); at = at.caller) {
      types.clear(FollowSets.END);
      types.or(at.follow);
    }
    CommonToken next = guide.next(new Expected(types, frame.place), this::awaits);
    fed.accept(next);
    feed.advanceTo(next);
  }

  private boolean awaits(int type) {
    for (Frame at = frame; at != null; at = at.caller) {
      if (at.follow.get(type)) {
        return true;
      }
    }
    return false;
  }

  @Override
  protected void newCompositeNode(EObject element) {
    AbstractRule rule = ((RuleCall) element).getRule();
    boolean isType = rule == grammar.getTypeCommentRule();
    int nesting = frame.nesting + (isType || rule == grammar.getExpressionRule() ? 1 : 0);
    int start = feed.LT(1).getStartIndex();
    Expected.Place place = frame.place;
    if (place == Expected.Place.TERM && (isType || rule == grammar.getResultCommentRule())) {
      place = frame.object instanceof FunctionTerm ? Expected.Place.HEADING : Expected.Place.TYPE;
    }
    frame = new Frame(frame, FollowSets.after(element), start, nesting, place);
    if (nesting > SyntaxTree.MAX_NESTING) {
      guide.refuse("this is nested too deeply: the limit is " + SyntaxTree.MAX_NESTING + " levels");
    }
  }

  @Override
  protected void leaveRule() {
    if (frame.object != null) {
      new Extent(Math.min(frame.start, lastEnd), lastEnd, frame.assignment).attachTo(frame.object);
    }
    frame = frame.caller == null ? frame : frame.caller;
  }

  @Override
  protected void associateNodeWithAstElement(@Nullable ICompositeNode node, EObject object) {
    frame.object = object;
  }

  @Override
  protected EObject createModelElementForParent(AbstractRule rule) {
    return createModelElement(rule);
  }

  @Override
  protected void insertCompositeNode(Action action) {}

  @Override
  protected void afterParserOrEnumRuleCall() {}

  @Override
  protected Map<String, AbstractRule> createAllRules(Grammar unused) {
    return Map.of();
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
}
