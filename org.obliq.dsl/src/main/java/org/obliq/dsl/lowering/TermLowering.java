package org.obliq.dsl.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.AliasTerm;
import org.obliq.dsl.model.Arm;
import org.obliq.dsl.model.ArrayTerm;
import org.obliq.dsl.model.Block;
import org.obliq.dsl.model.CallSuffix;
import org.obliq.dsl.model.CaseTerm;
import org.obliq.dsl.model.Chain;
import org.obliq.dsl.model.CloneTerm;
import org.obliq.dsl.model.DefinitionTerm;
import org.obliq.dsl.model.ExceptionTerm;
import org.obliq.dsl.model.ExitTerm;
import org.obliq.dsl.model.Expression;
import org.obliq.dsl.model.ExpressionVisitor;
import org.obliq.dsl.model.FieldSuffix;
import org.obliq.dsl.model.ForTerm;
import org.obliq.dsl.model.ForeachTerm;
import org.obliq.dsl.model.FunctionTerm;
import org.obliq.dsl.model.IfTerm;
import org.obliq.dsl.model.IndexSuffix;
import org.obliq.dsl.model.Literal;
import org.obliq.dsl.model.LockTerm;
import org.obliq.dsl.model.LoopTerm;
import org.obliq.dsl.model.Negation;
import org.obliq.dsl.model.ObjectTerm;
import org.obliq.dsl.model.OptionTerm;
import org.obliq.dsl.model.Parentheses;
import org.obliq.dsl.model.Postfix;
import org.obliq.dsl.model.QuantifiedTerm;
import org.obliq.dsl.model.RaiseTerm;
import org.obliq.dsl.model.RedirectTerm;
import org.obliq.dsl.model.Reference;
import org.obliq.dsl.model.Suffix;
import org.obliq.dsl.model.SuffixVisitor;
import org.obliq.dsl.model.TryTerm;
import org.obliq.dsl.model.Variable;
import org.obliq.dsl.model.WatchTerm;
import org.obliq.dsl.syntax.LiteralValues;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.SyntaxProblem;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.code.Term;

/** Turns the model of a term into the runtime's tree. A depth is the result's, counted from 1. */
final class TermLowering implements ExpressionVisitor<Integer, Term> {
  private final Source source;

  TermLowering(Source source) {
    this.source = source;
  }

  Term term(Expression term, int depth) {
    limit(term, depth);
    return visitExpression(term, depth);
  }

  @Override
  public Term visitChain(Chain t, Integer depth) {
    return chain(t, depth);
  }

  @Override
  public Term visitPostfix(Postfix t, Integer depth) {
    return postfix(t, depth);
  }

  @Override
  public Term visitQuantifiedTerm(QuantifiedTerm t, Integer depth) {
    return term(t.getBody(), depth);
  }

  @Override
  public Term visitReference(Reference t, Integer depth) {
    Term.Name name = new Term.Name(position(t), Nodes.spelling(t));
    return t.getValue() == null
        ? name
        : new Term.Assign(assignment(t), name, term(t.getValue(), depth + 1));
  }

  @Override
  public Term visitLiteral(Literal t, Integer depth) {
    return literal(position(t), t.getText());
  }

  @Override
  public Term visitParentheses(Parentheses t, Integer depth) {
    return new Term.Sequence(position(t), terms(t.getBody().getTerms(), depth + 1));
  }

  @Override
  public Term visitNegation(Negation t, Integer depth) {
    return new Term.Negate(position(t), term(t.getOperand(), depth + 1));
  }

  @Override
  public Term visitDefinitionTerm(DefinitionTerm t, Integer depth) {
    List<Term.Binding> bindings =
        map(
            t.getBindings(),
            b -> new Term.Binding(binder(b.getVariable()), term(b.getValue(), depth + 1)));
    return new Term.Definition(position(t), t.isMutable(), t.isRecursive(), bindings);
  }

  @Override
  public Term visitFunctionTerm(FunctionTerm t, Integer depth) {
    List<Term.Binder> parameters = map(t.getParameters(), this::binder);
    return new Term.Function(position(t), t.isMethod(), parameters, block(t.getBody(), depth + 1));
  }

  @Override
  public Term visitArrayTerm(ArrayTerm t, Integer depth) {
    return new Term.ArrayLiteral(position(t), terms(t.getElements(), depth + 1));
  }

  @Override
  public Term visitOptionTerm(OptionTerm t, Integer depth) {
    return new Term.OptionLiteral(
        position(t), t.getTag().getText(), block(t.getValue(), depth + 1));
  }

  @Override
  public Term visitObjectTerm(ObjectTerm t, Integer depth) {
    List<Term.Field> fields =
        map(
            t.getFields(),
            f -> new Term.Field(position(f), f.getName().getText(), term(f.getValue(), depth + 1)));
    return new Term.ObjectLiteral(position(t), t.isProtected(), t.isSerialized(), fields);
  }

  @Override
  public Term visitAliasTerm(AliasTerm t, Integer depth) {
    return new Term.Alias(position(t), t.getField().getText(), block(t.getObject(), depth + 1));
  }

  @Override
  public Term visitCloneTerm(CloneTerm t, Integer depth) {
    return new Term.Clone(position(t), terms(t.getArguments().getTerms(), depth + 1));
  }

  @Override
  public Term visitRedirectTerm(RedirectTerm t, Integer depth) {
    return new Term.Redirect(
        position(t), block(t.getFrom(), depth + 1), block(t.getTo(), depth + 1));
  }

  @Override
  public Term visitIfTerm(IfTerm t, Integer depth) {
    List<Term.Branch> branches =
        map(
            t.getBranches(),
            b ->
                new Term.Branch(block(b.getCondition(), depth + 1), block(b.getBody(), depth + 1)));
    return new Term.If(position(t), branches, optional(t.getOtherwise(), depth + 1));
  }

  @Override
  public Term visitCaseTerm(CaseTerm t, Integer depth) {
    List<Term.Arm> arms = map(t.getArms(), arm -> arm(arm, depth + 1));
    return new Term.Case(
        position(t), block(t.getSubject(), depth + 1), arms, optional(t.getOtherwise(), depth + 1));
  }

  @Override
  public Term visitLoopTerm(LoopTerm t, Integer depth) {
    return new Term.Loop(position(t), block(t.getBody(), depth + 1));
  }

  @Override
  public Term visitExitTerm(ExitTerm t, Integer depth) {
    return new Term.Exit(position(t));
  }

  @Override
  public Term visitForTerm(ForTerm t, Integer depth) {
    Term from = term(t.getFrom(), depth + 1);
    Term to = term(t.getTo(), depth + 1);
    return new Term.For(
        position(t), binder(t.getVariable()), from, to, block(t.getBody(), depth + 1));
  }

  @Override
  public Term visitForeachTerm(ForeachTerm t, Integer depth) {
    Term array = term(t.getArray(), depth + 1);
    return new Term.Foreach(
        position(t), binder(t.getVariable()), array, t.isMap(), block(t.getBody(), depth + 1));
  }

  @Override
  public Term visitExceptionTerm(ExceptionTerm t, Integer depth) {
    return new Term.NewException(position(t), term(t.getLabel(), depth + 1));
  }

  @Override
  public Term visitRaiseTerm(RaiseTerm t, Integer depth) {
    return new Term.Raise(position(t), term(t.getException(), depth + 1));
  }

  @Override
  public Term visitTryTerm(TryTerm t, Integer depth) {
    if (t.getCleanup() != null) {
      return new Term.TryFinally(
          position(t), block(t.getBody(), depth + 1), block(t.getCleanup(), depth + 1));
    }
    List<Term.Handler> handlers =
        map(
            t.getHandlers(),
            h -> new Term.Handler(term(h.getGuard(), depth + 1), block(h.getBody(), depth + 1)));
    return new Term.Try(
        position(t),
        block(t.getBody(), depth + 1),
        handlers,
        optional(t.getOtherwise(), depth + 1));
  }

  @Override
  public Term visitLockTerm(LockTerm t, Integer depth) {
    return new Term.Lock(
        position(t), block(t.getMutex(), depth + 1), block(t.getBody(), depth + 1));
  }

  @Override
  public Term visitWatchTerm(WatchTerm t, Integer depth) {
    return new Term.Watch(
        position(t), block(t.getCondition(), depth + 1), block(t.getGuard(), depth + 1));
  }

  private Term.Arm arm(Arm arm, int depth) {
    Term.Binder binder = arm.getVariable() == null ? null : binder(arm.getVariable());
    return new Term.Arm(arm.getTag().getText(), binder, block(arm.getBody(), depth));
  }

  private Term chain(Chain chain, int depth) {
    int last = chain.getOperators().size();
    limit(chain, depth + last);
    Term right = term(chain.getOperands().get(last), depth + last);
    for (int i = last - 1; i >= 0; i--) {
      Term left = term(chain.getOperands().get(i), depth + i + 1);
      String operator = chain.getOperators().get(i).getText();
      Position at = position(chain.getOperators().get(i));
      right =
          operator.equals("andif") || operator.equals("orif")
              ? new Term.ShortCircuit(at, operator.equals("andif"), left, right)
              : new Term.Apply(at, new Term.Name(at, operator), List.of(left, right), true);
    }
    return right;
  }

  private Term postfix(Postfix postfix, int depth) {
    int inner = depth + postfix.getSuffixes().size();
    Term result = term(postfix.getBase(), inner);
    for (Suffix suffix : postfix.getSuffixes()) {
      result = new Suffixes(inner--).visitSuffix(suffix, result);
    }
    return result;
  }

  /** Applies a suffix to the term before it. */
  private final class Suffixes implements SuffixVisitor<Term, Term> {
    private final int inner;

    Suffixes(int inner) {
      this.inner = inner;
    }

    @Override
    public Term visitCallSuffix(CallSuffix s, Term base) {
      return new Term.Apply(
          base.position(), base, terms(s.getArguments().getTerms(), inner), false);
    }

    @Override
    public Term visitFieldSuffix(FieldSuffix s, Term base) {
      String field = s.getField().getText();
      if (s.getValue() != null) {
        return new Term.Update(assignment(s), base, field, term(s.getValue(), inner));
      }
      Position at = position(s.getField());
      return s.getArguments() == null
          ? new Term.Select(at, base, field)
          : new Term.Invoke(at, base, field, terms(s.getArguments().getTerms(), inner));
    }

    @Override
    public Term visitIndexSuffix(IndexSuffix s, Term base) {
      Term index = term(s.getIndex(), inner);
      if (s.getValue() == null) {
        return s.getSize() == null
            ? new Term.Index(position(s), base, index)
            : new Term.Subarray(position(s), base, index, term(s.getSize(), inner));
      }
      Position at = assignment(s);
      Term value = term(s.getValue(), inner);
      return s.getSize() == null
          ? new Term.IndexUpdate(at, base, index, value)
          : new Term.SubarrayUpdate(at, base, index, term(s.getSize(), inner), value);
    }
  }

  private static Term literal(Position at, String spelling) {
    return switch (LiteralValues.kindOf(spelling)) {
      case INT -> new Term.IntLiteral(at, LiteralValues.intValue(spelling).orElseThrow());
      case REAL -> new Term.RealLiteral(at, LiteralValues.realValue(spelling));
      case CHAR -> new Term.CharLiteral(at, LiteralValues.unquote(spelling).codePointAt(0));
      case TEXT -> new Term.TextLiteral(at, LiteralValues.unquote(spelling));
      default ->
          spelling.equals("ok")
              ? new Term.OkLiteral(at)
              : new Term.BoolLiteral(at, spelling.equals("true"));
    };
  }

  private Term.Sequence block(Block block, int depth) {
    limit(block, depth);
    return new Term.Sequence(position(block), terms(block.getTerms(), depth + 1));
  }

  private Term.@Nullable Sequence optional(@Nullable Block block, int depth) {
    return block == null ? null : block(block, depth);
  }

  private List<Term> terms(List<Expression> terms, int depth) {
    return map(terms, term -> term(term, depth));
  }

  private Term.Binder binder(Variable variable) {
    return new Term.Binder(position(variable), variable.getName().getText());
  }

  private static <A, B> List<B> map(List<A> items, Function<A, B> function) {
    List<B> results = new ArrayList<>(items.size());
    for (A item : items) {
      results.add(function.apply(item));
    }
    return List.copyOf(results);
  }

  private Position position(EObject object) {
    return source.positionAt(Nodes.start(object));
  }

  private Position assignment(EObject object) {
    return source.positionAt(Nodes.assignment(object));
  }

  private static void limit(EObject object, int depth) {
    if (depth > Term.MAX_DEPTH) {
      throw new TooDeep(Nodes.start(object));
    }
  }

  /** A term whose operators and suffixes take it past the depth that the runtime allows. */
  static final class TooDeep extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int offset;

    TooDeep(int offset) {
      super(null, null, false, false);
      this.offset = offset;
    }

    SyntaxProblem problem() {
      String message =
          "this is nested too deeply: the limit is "
              + Term.MAX_DEPTH
              + " levels, and each operator in a chain counts as one";
      return new SyntaxProblem(offset, offset + 1, message, false);
    }
  }
}
