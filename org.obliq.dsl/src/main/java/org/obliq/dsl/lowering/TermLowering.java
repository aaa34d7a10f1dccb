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
import org.obliq.dsl.model.TryTerm;
import org.obliq.dsl.model.Variable;
import org.obliq.dsl.model.WatchTerm;
import org.obliq.dsl.syntax.Literals;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.SyntaxProblem;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.code.Term;

/** Turns the model of a term into the runtime's tree. A depth is the result's, counted from 1. */
final class TermLowering {
  private final Source source;

  TermLowering(Source source) {
    this.source = source;
  }

  Term term(Expression term, int depth) {
    limit(term, depth);
    if (term instanceof Chain chain) {
      return chain(chain, depth);
    } else if (term instanceof Postfix postfix) {
      return postfix(postfix, depth);
    } else if (term instanceof QuantifiedTerm t) {
      return term(t.getBody(), depth);
    }
    Position at = position(term);
    int inner = depth + 1;
    if (term instanceof Reference t) {
      Term.Name name = new Term.Name(at, Nodes.spelling(t));
      return t.getValue() == null
          ? name
          : new Term.Assign(assignment(t), name, term(t.getValue(), inner));
    } else if (term instanceof Literal t) {
      return literal(at, t.getText());
    } else if (term instanceof Parentheses t) {
      return new Term.Sequence(at, terms(t.getBody().getTerms(), inner));
    } else if (term instanceof Negation t) {
      return new Term.Negate(at, term(t.getOperand(), inner));
    } else if (term instanceof DefinitionTerm t) {
      List<Term.Binding> bindings =
          map(
              t.getBindings(),
              b -> new Term.Binding(binder(b.getVariable()), term(b.getValue(), inner)));
      return new Term.Definition(at, t.isMutable(), t.isRecursive(), bindings);
    } else if (term instanceof FunctionTerm t) {
      List<Term.Binder> parameters = map(t.getParameters(), this::binder);
      return new Term.Function(at, t.isMethod(), parameters, block(t.getBody(), inner));
    } else if (term instanceof ArrayTerm t) {
      return new Term.ArrayLiteral(at, terms(t.getElements(), inner));
    } else if (term instanceof OptionTerm t) {
      return new Term.OptionLiteral(at, t.getTag().getText(), block(t.getValue(), inner));
    } else if (term instanceof ObjectTerm t) {
      List<Term.Field> fields =
          map(
              t.getFields(),
              f -> new Term.Field(position(f), f.getName().getText(), term(f.getValue(), inner)));
      return new Term.ObjectLiteral(at, t.isProtected(), t.isSerialized(), fields);
    } else if (term instanceof AliasTerm t) {
      return new Term.Alias(at, t.getField().getText(), block(t.getObject(), inner));
    } else if (term instanceof CloneTerm t) {
      return new Term.Clone(at, terms(t.getArguments().getTerms(), inner));
    } else if (term instanceof RedirectTerm t) {
      return new Term.Redirect(at, block(t.getFrom(), inner), block(t.getTo(), inner));
    }
    return control(term, at, inner);
  }

  private Term control(Expression term, Position at, int inner) {
    if (term instanceof IfTerm t) {
      List<Term.Branch> branches =
          map(
              t.getBranches(),
              b -> new Term.Branch(block(b.getCondition(), inner), block(b.getBody(), inner)));
      return new Term.If(at, branches, optional(t.getOtherwise(), inner));
    } else if (term instanceof CaseTerm t) {
      List<Term.Arm> arms = map(t.getArms(), arm -> arm(arm, inner));
      return new Term.Case(
          at, block(t.getSubject(), inner), arms, optional(t.getOtherwise(), inner));
    } else if (term instanceof LoopTerm t) {
      return new Term.Loop(at, block(t.getBody(), inner));
    } else if (term instanceof ExitTerm) {
      return new Term.Exit(at);
    } else if (term instanceof ForTerm t) {
      Term from = term(t.getFrom(), inner);
      Term to = term(t.getTo(), inner);
      return new Term.For(at, binder(t.getVariable()), from, to, block(t.getBody(), inner));
    } else if (term instanceof ForeachTerm t) {
      Term array = term(t.getArray(), inner);
      return new Term.Foreach(
          at, binder(t.getVariable()), array, t.isMap(), block(t.getBody(), inner));
    } else if (term instanceof ExceptionTerm t) {
      return new Term.NewException(at, term(t.getLabel(), inner));
    } else if (term instanceof RaiseTerm t) {
      return new Term.Raise(at, term(t.getException(), inner));
    } else if (term instanceof TryTerm t && t.getCleanup() != null) {
      return new Term.TryFinally(at, block(t.getBody(), inner), block(t.getCleanup(), inner));
    } else if (term instanceof TryTerm t) {
      List<Term.Handler> handlers =
          map(
              t.getHandlers(),
              h -> new Term.Handler(term(h.getGuard(), inner), block(h.getBody(), inner)));
      return new Term.Try(
          at, block(t.getBody(), inner), handlers, optional(t.getOtherwise(), inner));
    } else if (term instanceof LockTerm t) {
      return new Term.Lock(at, block(t.getMutex(), inner), block(t.getBody(), inner));
    }
    WatchTerm t = (WatchTerm) term;
    return new Term.Watch(at, block(t.getCondition(), inner), block(t.getGuard(), inner));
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
      result = suffix(result, suffix, inner--);
    }
    return result;
  }

  private Term suffix(Term base, Suffix suffix, int inner) {
    if (suffix instanceof CallSuffix s) {
      List<Term> arguments = terms(s.getArguments().getTerms(), inner);
      return new Term.Apply(base.position(), base, arguments, false);
    } else if (suffix instanceof FieldSuffix s) {
      String field = s.getField().getText();
      if (s.getValue() != null) {
        return new Term.Update(assignment(s), base, field, term(s.getValue(), inner));
      }
      Position at = position(s.getField());
      return s.getArguments() == null
          ? new Term.Select(at, base, field)
          : new Term.Invoke(at, base, field, terms(s.getArguments().getTerms(), inner));
    }
    IndexSuffix s = (IndexSuffix) suffix;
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

  private static Term literal(Position at, String spelling) {
    return switch (Literals.kindOf(spelling)) {
      case INT -> new Term.IntLiteral(at, Literals.intValue(spelling).orElseThrow());
      case REAL -> new Term.RealLiteral(at, Literals.realValue(spelling));
      case CHAR -> new Term.CharLiteral(at, Literals.unquote(spelling).codePointAt(0));
      case TEXT -> new Term.TextLiteral(at, Literals.unquote(spelling));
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
