package org.obliq.runtime.compiler;

import org.obliq.runtime.code.Term;
import org.obliq.runtime.code.TermVisitor;
import org.obliq.runtime.operation.Kind;

/**
 * Hands a term to its emitter, and gives the kind of what that has left on the stack: none for
 * {@code ok}.
 */
final class Dispatcher implements TermVisitor<Kind> {
  private final Translation t;
  private final Kind wanted;

  Dispatcher(Translation t, Kind wanted) {
    this.t = t;
    this.wanted = wanted;
  }

  private Kind literal(Term term) {
    t.emit(term, wanted);
    return wanted;
  }

  @Override
  public Kind okLiteral(Term.OkLiteral term) {
    return literal(term);
  }

  @Override
  public Kind boolLiteral(Term.BoolLiteral term) {
    return literal(term);
  }

  @Override
  public Kind intLiteral(Term.IntLiteral term) {
    return literal(term);
  }

  @Override
  public Kind realLiteral(Term.RealLiteral term) {
    return literal(term);
  }

  @Override
  public Kind charLiteral(Term.CharLiteral term) {
    return literal(term);
  }

  @Override
  public Kind textLiteral(Term.TextLiteral term) {
    return literal(term);
  }

  @Override
  public Kind name(Term.Name term) {
    return t.variables.name(term, wanted);
  }

  @Override
  public Kind assign(Term.Assign term) {
    return t.variables.assign(term);
  }

  @Override
  public Kind definition(Term.Definition term) {
    return t.variables.define(term);
  }

  @Override
  public Kind sequence(Term.Sequence term) {
    return t.branches.sequence(term, wanted);
  }

  @Override
  public Kind function(Term.Function term) {
    return t.variables.function(term);
  }

  @Override
  public Kind apply(Term.Apply term) {
    return t.calls.apply(term, wanted);
  }

  @Override
  public Kind negate(Term.Negate term) {
    return t.operators.negate(term);
  }

  @Override
  public Kind shortCircuit(Term.ShortCircuit term) {
    return t.branches.shortCircuit(term, wanted);
  }

  @Override
  public Kind arrayLiteral(Term.ArrayLiteral term) {
    return t.arrays.literal(term);
  }

  @Override
  public Kind index(Term.Index term) {
    return t.arrays.get(term, wanted);
  }

  @Override
  public Kind indexUpdate(Term.IndexUpdate term) {
    return t.arrays.put(term);
  }

  @Override
  public Kind subarray(Term.Subarray term) {
    return t.strict(term, "subarray", term.array(), term.start(), term.size());
  }

  @Override
  public Kind subarrayUpdate(Term.SubarrayUpdate term) {
    return t.strict(term, "updateSubarray", term.array(), term.start(), term.size(), term.value());
  }

  @Override
  public Kind optionLiteral(Term.OptionLiteral term) {
    return t.branches.option(term);
  }

  @Override
  public Kind caseOf(Term.Case term) {
    return t.branches.caseOf(term, wanted);
  }

  @Override
  public Kind objectLiteral(Term.ObjectLiteral term) {
    return t.objects.literal(term);
  }

  @Override
  public Kind alias(Term.Alias term) {
    return t.objects.alias(term);
  }

  @Override
  public Kind select(Term.Select term) {
    return t.fields.select(term, wanted);
  }

  @Override
  public Kind invoke(Term.Invoke term) {
    return t.fields.invoke(term, wanted);
  }

  @Override
  public Kind update(Term.Update term) {
    return t.fields.update(term);
  }

  @Override
  public Kind cloneOf(Term.Clone term) {
    return t.objects.cloneOf(term);
  }

  @Override
  public Kind redirect(Term.Redirect term) {
    return t.strict(term, "redirect", term.from(), term.to());
  }

  @Override
  public Kind ifThen(Term.If term) {
    return t.branches.ifThen(term, wanted);
  }

  @Override
  public Kind loop(Term.Loop term) {
    return t.loops.loop(term);
  }

  @Override
  public Kind forLoop(Term.For term) {
    return t.loops.forLoop(term);
  }

  @Override
  public Kind foreach(Term.Foreach term) {
    return t.loops.foreach(term);
  }

  @Override
  public Kind exit(Term.Exit term) {
    return t.loops.exit(term);
  }

  @Override
  public Kind newException(Term.NewException term) {
    return t.handlers.exception(term);
  }

  @Override
  public Kind raise(Term.Raise term) {
    return t.handlers.raise(term);
  }

  @Override
  public Kind tryExcept(Term.Try term) {
    return t.handlers.tryExcept(term, wanted);
  }

  @Override
  public Kind tryFinally(Term.TryFinally term) {
    return t.handlers.tryFinally(term, wanted);
  }

  @Override
  public Kind lock(Term.Lock term) {
    return t.handlers.lock(term, wanted);
  }

  @Override
  public Kind watch(Term.Watch term) {
    return t.handlers.watch(term);
  }
}
