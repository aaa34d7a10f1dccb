package org.obliq.runtime.code;

/** One method for each kind of term, so that a pass over the tree cannot forget one. */
public interface TermVisitor<R> {
  R okLiteral(Term.OkLiteral term);

  R boolLiteral(Term.BoolLiteral term);

  R intLiteral(Term.IntLiteral term);

  R realLiteral(Term.RealLiteral term);

  R charLiteral(Term.CharLiteral term);

  R textLiteral(Term.TextLiteral term);

  R name(Term.Name term);

  R assign(Term.Assign term);

  R definition(Term.Definition term);

  R sequence(Term.Sequence term);

  R function(Term.Function term);

  R apply(Term.Apply term);

  R negate(Term.Negate term);

  R shortCircuit(Term.ShortCircuit term);

  R arrayLiteral(Term.ArrayLiteral term);

  R index(Term.Index term);

  R indexUpdate(Term.IndexUpdate term);

  R subarray(Term.Subarray term);

  R subarrayUpdate(Term.SubarrayUpdate term);

  R optionLiteral(Term.OptionLiteral term);

  R caseOf(Term.Case term);

  R objectLiteral(Term.ObjectLiteral term);

  R alias(Term.Alias term);

  R select(Term.Select term);

  R invoke(Term.Invoke term);

  R update(Term.Update term);

  R cloneOf(Term.Clone term);

  R redirect(Term.Redirect term);

  R ifThen(Term.If term);

  R loop(Term.Loop term);

  R forLoop(Term.For term);

  R foreach(Term.Foreach term);

  R exit(Term.Exit term);

  R newException(Term.NewException term);

  R raise(Term.Raise term);

  R tryExcept(Term.Try term);

  R tryFinally(Term.TryFinally term);

  R lock(Term.Lock term);

  R watch(Term.Watch term);

  /** Calls the method for this kind of term. */
  default R visit(Term term) {
    return term.accept(this);
  }
}
