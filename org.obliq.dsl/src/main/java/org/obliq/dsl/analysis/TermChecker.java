package org.obliq.dsl.analysis;

import java.util.ArrayList;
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
import org.obliq.dsl.model.Expression;
import org.obliq.dsl.model.FieldSuffix;
import org.obliq.dsl.model.ForeachTerm;
import org.obliq.dsl.model.FunctionTerm;
import org.obliq.dsl.model.IfTerm;
import org.obliq.dsl.model.IndexSuffix;
import org.obliq.dsl.model.Literal;
import org.obliq.dsl.model.LockTerm;
import org.obliq.dsl.model.Negation;
import org.obliq.dsl.model.ObjectTerm;
import org.obliq.dsl.model.OptionTerm;
import org.obliq.dsl.model.Parentheses;
import org.obliq.dsl.model.Postfix;
import org.obliq.dsl.model.QuantifiedTerm;
import org.obliq.dsl.model.Quantifier;
import org.obliq.dsl.model.RedirectTerm;
import org.obliq.dsl.model.Reference;
import org.obliq.dsl.model.Suffix;
import org.obliq.dsl.model.TryTerm;
import org.obliq.dsl.syntax.Literals;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.types.Type;

/** Finds the type of a term, by handing each construct to its rules. */
final class TermChecker {
  private final Context context;
  private final ControlRules control;
  private final ArrayRules arrays;

  TermChecker(Context context) {
    this.context = context;
    this.control = new ControlRules(context);
    this.arrays = new ArrayRules(context);
  }

  static Type typeOf(Literal literal) {
    return switch (Literals.kindOf(literal.getText())) {
      case INT -> Type.INT;
      case REAL -> Type.REAL;
      case CHAR -> Type.CHAR;
      case TEXT -> Type.TEXT;
      default -> literal.getText().equals("ok") ? Type.OK : Type.BOOL;
    };
  }

  static Expression unquantified(Expression term) {
    return term instanceof QuantifiedTerm quantified ? unquantified(quantified.getBody()) : term;
  }

  Type infer(Expression term) {
    return check(term, Demand.NONE);
  }

  /** A construct with branches passes the demand on, so that an error points at the branch. */
  Type check(Expression term, Demand demand) {
    if (term instanceof Parentheses t) {
      return block(t.getBody(), demand);
    } else if (term instanceof IfTerm t) {
      return control.conditional(t, demand);
    } else if (term instanceof CaseTerm t) {
      return control.choice(t, demand);
    } else if (term instanceof TryTerm t) {
      return control.attempt(t, demand);
    } else if (term instanceof LockTerm t) {
      block(t.getMutex(), Demand.of(Type.MUTEX, "what 'lock' takes"));
      return block(t.getBody(), demand);
    }
    Type type = typeOf(term, demand);
    return !demand.binding() || context.verify(type, demand, term) ? type : Type.UNKNOWN;
  }

  Type block(Block block, Demand demand) {
    int mark = context.scope.mark();
    Type type = Type.OK;
    List<Expression> terms = block.getTerms();
    for (int i = 0; i < terms.size(); i++) {
      if (unquantified(terms.get(i)) instanceof DefinitionTerm) {
        int from = Nodes.end(terms.get(i)) + 1;
        definition(terms.get(i)).forEach(symbol -> context.scope.bind(symbol.name(), symbol, from));
        type = Type.OK;
      } else {
        type = check(terms.get(i), i == terms.size() - 1 ? demand : Demand.NONE);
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

  private Type typeOf(Expression term, Demand demand) {
    if (term instanceof Reference t) {
      return context.names.reference(t);
    } else if (term instanceof Literal t) {
      return typeOf(t);
    } else if (term instanceof Chain t) {
      return context.calls.chain(t);
    } else if (term instanceof Postfix t) {
      return postfix(t);
    } else if (term instanceof FunctionTerm t) {
      return context.functions.check(t, demand, Type.UNKNOWN, null);
    } else if (term instanceof Negation t) {
      return context.calls.negation(t);
    } else if (term instanceof ArrayTerm t) {
      return arrays.literal(t, demand);
    } else if (term instanceof ObjectTerm t) {
      return context.objects.literal(t, demand, new Type.TypeVariable("S", true), false);
    } else if (term instanceof OptionTerm t) {
      return control.option(t, demand);
    } else if (term instanceof AliasTerm t) {
      return context.objects.alias(t);
    } else if (term instanceof CloneTerm t) {
      return context.objects.cloning(t);
    } else if (term instanceof RedirectTerm t) {
      return context.objects.redirection(t);
    } else if (term instanceof QuantifiedTerm t) {
      return quantified(t, demand);
    } else if (term instanceof DefinitionTerm t) {
      context.names.define(t);
      return Type.OK;
    } else if (term instanceof ForeachTerm t) {
      return control.foreach(
          t, arrays.element(infer(t.getArray()), t.getArray(), "'foreach' needs an array"));
    }
    return control.other(term);
  }

  private Type postfix(Postfix postfix) {
    Type type = infer(postfix.getBase());
    String name = postfix.getBase() instanceof Reference r ? "'" + Nodes.spelling(r) + "'" : null;
    EObject at = postfix.getBase();
    for (Suffix suffix : postfix.getSuffixes()) {
      if (suffix instanceof CallSuffix s) {
        type =
            context.calls.call(type, name == null ? "this procedure" : name, at, s.getArguments());
      } else if (suffix instanceof FieldSuffix s) {
        type = context.objects.field(type, s);
      } else {
        type = arrays.index(type, (IndexSuffix) suffix);
      }
      type = context.bounded(type);
      name = null;
      at = suffix;
    }
    return type;
  }

  private Type quantified(QuantifiedTerm term, Demand demand) {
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
        term, () -> check(term.getBody(), Demand.hint(demand.type(), demand.field())));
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
