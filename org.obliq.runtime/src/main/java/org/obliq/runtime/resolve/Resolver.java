package org.obliq.runtime.resolve;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Code;
import org.obliq.runtime.code.Operators;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.code.TermVisitor;
import org.obliq.runtime.value.Catalog;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LibraryEntry;
import org.obliq.runtime.value.Ok;

/**
 * Resolves an outermost function: a top-level phrase, or code that arrived. Code that gets through
 * here is valid, wherever it came from; anything else is a {@link Failure} with a position.
 */
public final class Resolver implements TermVisitor<Ok> {
  private final Resolution resolution = new Resolution();
  private final Catalog libraries;
  private final Set<String> outside;
  private final boolean debugging;
  private FunctionScope scope = new FunctionScope(null);

  private Resolver(Catalog libraries, Set<String> outside, boolean debugging) {
    this.libraries = libraries;
    this.outside = outside;
    this.debugging = debugging;
  }

  /** Resolves a function that captures whichever names of the environment it uses. */
  public static Resolution resolve(
      String name,
      Term.Function function,
      Set<String> environment,
      Catalog libraries,
      boolean debugging) {
    Resolver resolver = new Resolver(libraries, environment, debugging);
    resolver.finish(name, function);
    return resolver.resolution;
  }

  /** Resolves code whose captured names are fixed. */
  public static Resolution resolve(Code code, Catalog libraries, boolean debugging) {
    Resolver resolver = new Resolver(libraries, Set.of(), debugging);
    code.captured().forEach(resolver.scope::capture);
    if (resolver.scope.captured.size() != code.captured().size()) {
      throw Failure.error("a closure cannot capture a name twice").at(code.function().position());
    }
    resolver.finish(code.name(), code.function());
    return resolver.resolution;
  }

  /** Makes the variables of a phrase's definition cells, so that they can outlive it. */
  public static void share(Resolution resolution, Term.Definition definition) {
    definition.bindings().forEach(binding -> resolution.variable(binding.binder()).shared = true);
  }

  private void finish(String name, Term.Function function) {
    for (Term.Binder parameter : function.parameters()) {
      Variable variable = declare(parameter, false);
      if (function.method() && scope.self == null) {
        scope.self = variable;
      }
    }
    sequence(function.body());
    Code code = new Code(name, function, List.copyOf(scope.captured.keySet()));
    resolution.layouts.put(
        function, new Layout(code, scope.frameSize, List.copyOf(scope.captures)));
  }

  private Ok nested(String name, Term.Function function) {
    FunctionScope outer = scope;
    scope = new FunctionScope(outer);
    finish(name, function);
    scope = outer;
    return Ok.OK;
  }

  /** A term that is given a name, which a function then has in stack traces. */
  private Ok named(String name, Term value) {
    return value instanceof Term.Function function ? nested(name, function) : term(value);
  }

  private Ok content(String field, Term value) {
    return value instanceof Term.Alias alias ? sequence(alias.object()) : named(field, value);
  }

  private Variable declare(Term.Binder binder, boolean mutable) {
    if (Operators.qualifiedName(binder.name()) != null) {
      throw Failure.error("'" + binder.name() + "' is a built-in operator and cannot be rebound")
          .at(binder.position());
    }
    Variable variable = scope.declare(binder.name(), mutable);
    variable.shared = debugging;
    resolution.variables.put(binder, variable);
    return variable;
  }

  /** A term outside a sequence: what it defines ends with it. */
  private Ok term(Term term) {
    Variable mark = scope.newest;
    visit(term);
    scope.popTo(mark);
    return Ok.OK;
  }

  private Ok terms(List<? extends Term> terms) {
    for (Term term : terms) {
      term(term);
    }
    return Ok.OK;
  }

  private Ok terms(Term... terms) {
    return terms(Arrays.asList(terms));
  }

  private Ok optional(Term.@Nullable Sequence sequence) {
    return sequence == null ? Ok.OK : sequence(sequence);
  }

  private Ok bound(Term.@Nullable Binder binder, Term.Sequence body) {
    Variable mark = scope.newest;
    if (binder != null) {
      declare(binder, false);
    }
    sequence(body);
    scope.popTo(mark);
    return Ok.OK;
  }

  private Ok repeated(Term.@Nullable Binder binder, Term.Sequence body) {
    scope.loopDepth++;
    bound(binder, body);
    scope.loopDepth--;
    return Ok.OK;
  }

  /** Notes that an operator's right operand is another, which a reader may group otherwise. */
  private void link(Term operator, Term right) {
    if (right instanceof Term.ShortCircuit
        || (right instanceof Term.Apply apply && apply.infix())) {
      resolution.chains.put(right, resolution.chains.computeIfAbsent(operator, first -> first));
    }
  }

  @Override
  public Ok name(Term.Name term) {
    Reference reference = scope.find(term.name(), outside);
    if (reference == null) {
      LibraryEntry entry = libraries.find(term.name());
      if (entry == null) {
        throw UnboundNames.explain(term.name(), scope.names(), outside, libraries)
            .at(term.position());
      }
      reference = new Reference.Predefined(entry);
    }
    resolution.references.put(term, reference);
    return Ok.OK;
  }

  @Override
  public Ok assign(Term.Assign term) {
    name(term.target());
    return named(term.target().name(), term.value());
  }

  @Override
  public Ok definition(Term.Definition term) {
    if (term.recursive()) {
      declareAll(term);
    }
    for (Term.Binding binding : term.bindings()) {
      if (term.recursive() && !(binding.value() instanceof Term.Function)) {
        throw Failure.error("a recursive definition can bind only procedures")
            .at(binding.value().position());
      }
      named(binding.binder().name(), binding.value());
    }
    if (!term.recursive()) {
      declareAll(term);
    }
    return Ok.OK;
  }

  private void declareAll(Term.Definition definition) {
    for (Term.Binding binding : definition.bindings()) {
      declare(binding.binder(), definition.mutable());
    }
  }

  @Override
  public Ok sequence(Term.Sequence term) {
    Variable mark = scope.newest;
    for (Term statement : term.terms()) {
      if (debugging && scope.newest != null) {
        resolution.scopes.put(statement, scope.newest);
      }
      visit(statement);
    }
    scope.popTo(mark);
    return Ok.OK;
  }

  @Override
  public Ok function(Term.Function term) {
    return nested("", term);
  }

  @Override
  public Ok apply(Term.Apply term) {
    if (term.infix()) {
      link(term, term.arguments().get(1));
      terms(term.arguments().get(0), term.callee(), term.arguments().get(1));
    } else {
      term(term.callee());
      terms(term.arguments());
    }
    if (resolution.references.get(term.callee()) instanceof Variable variable) {
      variable.called = true;
    }
    return Ok.OK;
  }

  @Override
  public Ok negate(Term.Negate term) {
    link(term, term.operand());
    return term(term.operand());
  }

  @Override
  public Ok shortCircuit(Term.ShortCircuit term) {
    link(term, term.right());
    return terms(term.left(), term.right());
  }

  @Override
  public Ok caseOf(Term.Case term) {
    sequence(term.subject());
    term.arms().forEach(arm -> bound(arm.binder(), arm.body()));
    return optional(term.otherwise());
  }

  @Override
  public Ok objectLiteral(Term.ObjectLiteral term) {
    for (Term.Field field : term.fields()) {
      content(field.name(), field.value());
    }
    return Ok.OK;
  }

  @Override
  public Ok alias(Term.Alias term) {
    throw Failure.error("an alias can only be the content of a field").at(term.position());
  }

  @Override
  public Ok invoke(Term.Invoke term) {
    term(term.object());
    return terms(term.arguments());
  }

  @Override
  public Ok update(Term.Update term) {
    term(term.object());
    return content(term.field(), term.value());
  }

  @Override
  public Ok ifThen(Term.If term) {
    term.branches().forEach(branch -> terms(branch.condition(), branch.body()));
    return optional(term.otherwise());
  }

  @Override
  public Ok forLoop(Term.For term) {
    terms(term.from(), term.to());
    return repeated(term.index(), term.body());
  }

  @Override
  public Ok foreach(Term.Foreach term) {
    term(term.array());
    return repeated(term.element(), term.body());
  }

  @Override
  public Ok tryExcept(Term.Try term) {
    sequence(term.body());
    term.handlers().forEach(handler -> terms(handler.guard(), handler.body()));
    return optional(term.otherwise());
  }

  @Override
  public Ok watch(Term.Watch term) {
    Reference self = scope.find(FunctionScope.SELF, outside);
    if (self != null) {
      resolution.references.put(term, self);
    }
    term(term.condition());
    return repeated(null, term.guard());
  }

  @Override
  public Ok okLiteral(Term.OkLiteral term) {
    return Ok.OK;
  }

  @Override
  public Ok boolLiteral(Term.BoolLiteral term) {
    return Ok.OK;
  }

  @Override
  public Ok intLiteral(Term.IntLiteral term) {
    return Ok.OK;
  }

  @Override
  public Ok realLiteral(Term.RealLiteral term) {
    return Ok.OK;
  }

  @Override
  public Ok charLiteral(Term.CharLiteral term) {
    return Ok.OK;
  }

  @Override
  public Ok textLiteral(Term.TextLiteral term) {
    return Ok.OK;
  }

  @Override
  public Ok exit(Term.Exit term) {
    return Ok.OK;
  }

  @Override
  public Ok arrayLiteral(Term.ArrayLiteral term) {
    return terms(term.elements());
  }

  @Override
  public Ok index(Term.Index term) {
    return terms(term.array(), term.index());
  }

  @Override
  public Ok indexUpdate(Term.IndexUpdate term) {
    return terms(term.array(), term.index(), term.value());
  }

  @Override
  public Ok subarray(Term.Subarray term) {
    return terms(term.array(), term.start(), term.size());
  }

  @Override
  public Ok subarrayUpdate(Term.SubarrayUpdate term) {
    return terms(term.array(), term.start(), term.size(), term.value());
  }

  @Override
  public Ok optionLiteral(Term.OptionLiteral term) {
    return sequence(term.value());
  }

  @Override
  public Ok select(Term.Select term) {
    return term(term.object());
  }

  @Override
  public Ok cloneOf(Term.Clone term) {
    return terms(term.objects());
  }

  @Override
  public Ok redirect(Term.Redirect term) {
    return terms(term.from(), term.to());
  }

  @Override
  public Ok loop(Term.Loop term) {
    return repeated(null, term.body());
  }

  @Override
  public Ok newException(Term.NewException term) {
    return term(term.name());
  }

  @Override
  public Ok raise(Term.Raise term) {
    return term(term.exception());
  }

  @Override
  public Ok tryFinally(Term.TryFinally term) {
    return terms(term.body(), term.cleanup());
  }

  @Override
  public Ok lock(Term.Lock term) {
    return terms(term.mutex(), term.body());
  }
}
