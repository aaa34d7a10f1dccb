package org.obliq.dsl.analysis;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.obliq.dsl.model.AliasTerm;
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
import org.obliq.dsl.model.Quantifier;
import org.obliq.dsl.model.RaiseTerm;
import org.obliq.dsl.model.RedirectTerm;
import org.obliq.dsl.model.Reference;
import org.obliq.dsl.model.Suffix;
import org.obliq.dsl.model.SuffixVisitor;
import org.obliq.dsl.model.TryTerm;
import org.obliq.dsl.model.WatchTerm;
import org.obliq.dsl.syntax.LiteralValues;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.Token;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.Types;

/** Finds the type of a term, by handing each construct to its rules. */
final class TermChecker implements ExpressionVisitor<ExpectedType, Type> {
  private final Context context;
  private final ControlRules control;
  private final ArrayRules arrays;
  private final IdentityHashMap<Expression, Type> sent = new IdentityHashMap<>();

  TermChecker(Context context) {
    this.context = context;
    this.control = new ControlRules(context);
    this.arrays = new ArrayRules(context);
  }

  static Type typeOf(Literal literal) {
    String text = literal.getText();
    return Types.ofLiteral(new Token(LiteralValues.kindOf(text), 0, text, null));
  }

  static Expression unquantified(Expression term) {
    return term instanceof QuantifiedTerm quantified ? unquantified(quantified.getBody()) : term;
  }

  Type infer(Expression term) {
    return check(term, ExpectedType.NONE);
  }

  /** A construct with branches passes the demand on, so that an error points at the branch. */
  Type check(Expression term, ExpectedType demand) {
    return visitExpression(term, demand);
  }

  /** Checks an argument or a field's new value, and remembers its type. */
  Type send(Expression term, ExpectedType demand) {
    Type type = check(term, demand);
    sent.put(term, type);
    return type;
  }

  Type typeOfSent(Expression term) {
    return sent.getOrDefault(term, Type.UNKNOWN);
  }

  private Type verified(Expression term, Type type, ExpectedType demand) {
    if (demand.binding()) {
      context.needs.noteStated(term, demand.type());
    }
    return !demand.binding() || context.verify(type, demand, term) ? type : Type.UNKNOWN;
  }

  Type block(Block block, ExpectedType demand) {
    int mark = context.scope.mark();
    Type type = Type.OK;
    List<Expression> terms = block.getTerms();
    for (int i = 0; i < terms.size(); i++) {
      if (unquantified(terms.get(i)) instanceof DefinitionTerm) {
        int from = Nodes.end(terms.get(i)) + 1;
        definition(terms.get(i)).forEach(symbol -> context.scope.bind(symbol.name(), symbol, from));
        type = Type.OK;
      } else {
        type = check(terms.get(i), i == terms.size() - 1 ? demand : ExpectedType.NONE);
      }
    }
    context.scope.unwind(mark, Nodes.end(block) + 1);
    return type;
  }

  /** The symbols of a definition, which may stand under quantifiers. */
  List<Symbol> definition(Expression term) {
    if (!(term instanceof QuantifiedTerm quantified)) {
      return context.names.define((DefinitionTerm) term);
    }
    List<Symbol> symbols = new ArrayList<>();
    withUnknown(
        quantified,
        () -> {
          symbols.addAll(definition(quantified.getBody()));
          return Type.OK;
        });
    return symbols;
  }

  @Override
  public Type visitParentheses(Parentheses t, ExpectedType demand) {
    return block(t.getBody(), demand);
  }

  @Override
  public Type visitIfTerm(IfTerm t, ExpectedType demand) {
    return control.conditional(t, demand);
  }

  @Override
  public Type visitCaseTerm(CaseTerm t, ExpectedType demand) {
    return control.choice(t, demand);
  }

  @Override
  public Type visitTryTerm(TryTerm t, ExpectedType demand) {
    return control.attempt(t, demand);
  }

  @Override
  public Type visitLockTerm(LockTerm t, ExpectedType demand) {
    block(t.getMutex(), ExpectedType.of(Type.MUTEX, "what 'lock' takes"));
    return block(t.getBody(), demand);
  }

  @Override
  public Type visitReference(Reference t, ExpectedType demand) {
    return verified(t, context.names.reference(t), demand);
  }

  @Override
  public Type visitLiteral(Literal t, ExpectedType demand) {
    context.constants.escapes(t);
    return verified(t, typeOf(t), demand);
  }

  @Override
  public Type visitChain(Chain t, ExpectedType demand) {
    return verified(t, context.calls.chain(t), demand);
  }

  @Override
  public Type visitPostfix(Postfix t, ExpectedType demand) {
    return verified(t, postfix(t), demand);
  }

  @Override
  public Type visitFunctionTerm(FunctionTerm t, ExpectedType demand) {
    return verified(t, context.functions.check(t, demand, Type.UNKNOWN, null), demand);
  }

  @Override
  public Type visitNegation(Negation t, ExpectedType demand) {
    return verified(t, context.calls.negation(t), demand);
  }

  @Override
  public Type visitArrayTerm(ArrayTerm t, ExpectedType demand) {
    return verified(t, arrays.literal(t, demand), demand);
  }

  @Override
  public Type visitObjectTerm(ObjectTerm t, ExpectedType demand) {
    return verified(
        t, context.objects.literal(t, demand, new Type.TypeVariable("S", true), false), demand);
  }

  @Override
  public Type visitOptionTerm(OptionTerm t, ExpectedType demand) {
    return verified(t, control.option(t, demand), demand);
  }

  @Override
  public Type visitAliasTerm(AliasTerm t, ExpectedType demand) {
    return verified(t, context.objects.alias(t), demand);
  }

  @Override
  public Type visitCloneTerm(CloneTerm t, ExpectedType demand) {
    return verified(t, context.objects.cloning(t), demand);
  }

  @Override
  public Type visitRedirectTerm(RedirectTerm t, ExpectedType demand) {
    return verified(t, context.objects.redirection(t), demand);
  }

  @Override
  public Type visitQuantifiedTerm(QuantifiedTerm t, ExpectedType demand) {
    return verified(t, quantified(t, demand), demand);
  }

  @Override
  public Type visitDefinitionTerm(DefinitionTerm t, ExpectedType demand) {
    context.names.define(t);
    return verified(t, Type.OK, demand);
  }

  @Override
  public Type visitForeachTerm(ForeachTerm t, ExpectedType demand) {
    Type element = arrays.element(infer(t.getArray()), t.getArray(), "'foreach' needs an array");
    context.needs.note(t.getArray(), Needs.ANY_ARRAY);
    return verified(t, control.foreach(t, element), demand);
  }

  @Override
  public Type visitLoopTerm(LoopTerm t, ExpectedType demand) {
    return verified(t, control.loop(t), demand);
  }

  @Override
  public Type visitForTerm(ForTerm t, ExpectedType demand) {
    return verified(t, control.count(t), demand);
  }

  @Override
  public Type visitExitTerm(ExitTerm t, ExpectedType demand) {
    return verified(t, control.exit(t), demand);
  }

  @Override
  public Type visitExceptionTerm(ExceptionTerm t, ExpectedType demand) {
    return verified(t, control.exception(t), demand);
  }

  @Override
  public Type visitRaiseTerm(RaiseTerm t, ExpectedType demand) {
    return verified(t, control.raise(t), demand);
  }

  @Override
  public Type visitWatchTerm(WatchTerm t, ExpectedType demand) {
    control.watch(t);
    return verified(t, Type.OK, demand);
  }

  private Type postfix(Postfix postfix) {
    Type type = infer(postfix.getBase());
    String name = postfix.getBase() instanceof Reference r ? "'" + Nodes.spelling(r) + "'" : null;
    EObject at = postfix.getBase();
    for (Suffix suffix : postfix.getSuffixes()) {
      Type target = type;
      context.needs.noteSuffix(at, suffix);
      type =
          context.bounded(
              new Suffixes(name == null ? "this procedure" : name, at).visitSuffix(suffix, type));
      context.network.applied(at, target, suffix, type);
      name = null;
      at = suffix;
    }
    return type;
  }

  /** Finds the type of a suffix, given that of what stands before it. */
  private final class Suffixes implements SuffixVisitor<Type, Type> {
    private final String callee;
    private final EObject before;

    Suffixes(String callee, EObject before) {
      this.callee = callee;
      this.before = before;
    }

    @Override
    public Type visitCallSuffix(CallSuffix suffix, Type type) {
      return context.calls.call(type, callee, before, suffix.getArguments());
    }

    @Override
    public Type visitFieldSuffix(FieldSuffix suffix, Type type) {
      return context.objects.field(type, suffix);
    }

    @Override
    public Type visitIndexSuffix(IndexSuffix suffix, Type type) {
      return arrays.index(type, suffix);
    }
  }

  private Type quantified(QuantifiedTerm term, ExpectedType demand) {
    Quantifier quantifier = term.getQuantifier();
    if (quantifier.getKeyword().equals("All")) {
      return context.types.quantified(List.of(quantifier), term, () -> infer(term.getBody()));
    } else if (quantifier.getKeyword().equals("Self")
        && term.getBody() instanceof ObjectTerm object) {
      Type.TypeVariable self = new Type.TypeVariable(quantifier.getName().getText(), true);
      return with(term, self, () -> context.objects.literal(object, demand, self, true));
    }
    // Inside 'Some', the hidden type is whatever the implementation makes it.
    return withUnknown(
        term, () -> check(term.getBody(), ExpectedType.hint(demand.type(), demand.field())));
  }

  private Type withUnknown(QuantifiedTerm term, Supplier<Type> body) {
    return with(term, Type.UNKNOWN, body);
  }

  private Type with(QuantifiedTerm term, Type meaning, Supplier<Type> body) {
    int mark = context.scope.mark();
    context.types.bindVariable(term.getQuantifier().getName(), meaning);
    context.types.read(term.getQuantifier().getBound());
    Type type = body.get();
    context.scope.unwind(mark, Nodes.end(term));
    return type;
  }
}
