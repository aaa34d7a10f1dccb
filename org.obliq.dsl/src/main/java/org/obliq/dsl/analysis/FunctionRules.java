package org.obliq.dsl.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.Expression;
import org.obliq.dsl.model.FunctionTerm;
import org.obliq.dsl.model.ObjectTerm;
import org.obliq.dsl.model.ResultComment;
import org.obliq.dsl.model.Variable;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.Types;

/** Procedure and method terms. */
final class FunctionRules {
  private final Context context;

  /** Headings that recursion needed before their bodies; a comment is read once only. */
  private final IdentityHashMap<FunctionTerm, Type.Procedure> headings = new IdentityHashMap<>();

  FunctionRules(Context context) {
    this.context = context;
  }

  /** What a term's heading says of its type, before its body has been checked. */
  Type heading(Expression term) {
    if (!(term instanceof FunctionTerm function)) {
      return Type.UNKNOWN;
    }
    Type.Procedure heading = read(function);
    headings.put(function, heading);
    return heading;
  }

  private Type.Procedure read(FunctionTerm term) {
    List<Type.Parameter> parameters = new ArrayList<>();
    for (Variable variable : term.getParameters()) {
      parameters.add(
          new Type.Parameter(variable.getName().getText(), context.types.read(variable.getType())));
    }
    ResultComment result = term.getResult();
    return new Type.Procedure(
        term.isMethod() ? Type.Calling.METHOD : Type.Calling.PROCEDURE,
        parameters,
        context.types.read(result == null ? null : result.getType()),
        context.types.raises(result == null ? null : result.getRaises()),
        null);
  }

  /**
   * @param self the type of a method's first parameter, if it has no comment
   * @param host the literal whose field the term is
   */
  Type check(FunctionTerm term, ExpectedType demand, Type self, @Nullable ObjectTerm host) {
    Type.Procedure early = headings.remove(term);
    Type.Procedure heading = early != null ? early : read(term);
    if (term.isMethod() && term.getParameters().isEmpty()) {
      context.analysis.error(
          DiagnosticCode.METHOD_WITHOUT_SELF,
          term,
          "a method needs a first parameter, for its self");
    }
    Context.Routine outer = context.routine;
    Context.Routine routine = new Context.Routine(outer, term.isMethod(), host);
    context.routine = routine;
    int mark = context.scope.mark();
    List<Type> offered = offered(term, demand, self);
    List<Symbol> symbols = new ArrayList<>();
    for (int i = 0; i < offered.size(); i++) {
      Variable variable = term.getParameters().get(i);
      Type type = variable.getType() != null ? heading.parameters().get(i).type() : offered.get(i);
      Symbol symbol = context.names.declare(variable, Symbol.Kind.PARAMETER, type);
      context.scope.bind(symbol.name(), symbol, Nodes.start(term.getBody()));
      symbols.add(symbol);
    }
    routine.self = term.isMethod() && !symbols.isEmpty() ? symbols.get(0) : null;
    Type body =
        context.terms.block(term.getBody(), ExpectedType.of(heading.result(), "the result"));
    context.scope.unwind(mark, Nodes.end(term));
    context.routine = outer;
    boolean commented = term.getResult() != null && term.getResult().getType() != null;
    Type result = commented ? heading.result() : context.bounded(body);
    List<Type.Parameter> parameters = new ArrayList<>();
    for (int i = 0; i < symbols.size(); i++) {
      Type.Parameter stated = heading.parameters().get(i);
      parameters.add(new Type.Parameter(stated.name(), stated.type(), symbols.get(i).need));
    }
    return new Type.Procedure(
        heading.calling(), parameters, result, raises(heading.raises(), routine), routine.anchor);
  }

  /** The types of the arguments that the term's place will pass to it. */
  private static List<Type> offered(FunctionTerm term, ExpectedType demand, Type self) {
    List<Type> types =
        new ArrayList<>(Collections.nCopies(term.getParameters().size(), Type.UNKNOWN));
    int first = term.isMethod() && demand.field() ? 1 : 0;
    if (Types.shape(demand.type()) instanceof Type.Procedure wanted
        && first + wanted.parameters().size() == types.size()) {
      for (int i = first; i < types.size(); i++) {
        Type type = wanted.parameters().get(i - first).type();
        types.set(i, type == Type.TOP ? Type.UNKNOWN : type);
      }
    }
    if (term.isMethod() && self != Type.UNKNOWN && !types.isEmpty()) {
      types.set(0, self);
    }
    return types;
  }

  private Type.Raises raises(Type.Raises stated, Context.Routine routine) {
    if (!stated.listed()) {
      return new Type.Raises(routine.raised.keySet(), false);
    }
    routine.raised.forEach(
        (label, at) -> {
          if (!stated.labels().contains(label)) {
            String message =
                "this may raise '" + label + "', which the heading's '!' list leaves out";
            context.analysis.warning(DiagnosticCode.UNLISTED_EXCEPTION, at, message);
          }
        });
    return stated;
  }
}
