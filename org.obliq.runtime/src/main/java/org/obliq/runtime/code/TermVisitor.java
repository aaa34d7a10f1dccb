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
    if (term instanceof Term.Name t) {
      return name(t);
    } else if (term instanceof Term.Apply t) {
      return apply(t);
    } else if (term instanceof Term.Sequence t) {
      return sequence(t);
    } else if (term instanceof Term.IntLiteral t) {
      return intLiteral(t);
    } else if (term instanceof Term.TextLiteral t) {
      return textLiteral(t);
    } else if (term instanceof Term.OkLiteral t) {
      return okLiteral(t);
    } else if (term instanceof Term.BoolLiteral t) {
      return boolLiteral(t);
    } else if (term instanceof Term.RealLiteral t) {
      return realLiteral(t);
    } else if (term instanceof Term.CharLiteral t) {
      return charLiteral(t);
    } else if (term instanceof Term.Assign t) {
      return assign(t);
    } else if (term instanceof Term.Definition t) {
      return definition(t);
    } else if (term instanceof Term.Function t) {
      return function(t);
    } else if (term instanceof Term.Select t) {
      return select(t);
    } else if (term instanceof Term.Invoke t) {
      return invoke(t);
    } else if (term instanceof Term.Update t) {
      return update(t);
    } else if (term instanceof Term.If t) {
      return ifThen(t);
    } else if (term instanceof Term.Negate t) {
      return negate(t);
    } else if (term instanceof Term.ShortCircuit t) {
      return shortCircuit(t);
    } else if (term instanceof Term.ArrayLiteral t) {
      return arrayLiteral(t);
    } else if (term instanceof Term.Index t) {
      return index(t);
    } else if (term instanceof Term.IndexUpdate t) {
      return indexUpdate(t);
    } else if (term instanceof Term.Subarray t) {
      return subarray(t);
    } else if (term instanceof Term.SubarrayUpdate t) {
      return subarrayUpdate(t);
    } else if (term instanceof Term.OptionLiteral t) {
      return optionLiteral(t);
    } else if (term instanceof Term.Case t) {
      return caseOf(t);
    } else if (term instanceof Term.ObjectLiteral t) {
      return objectLiteral(t);
    } else if (term instanceof Term.Alias t) {
      return alias(t);
    } else if (term instanceof Term.Clone t) {
      return cloneOf(t);
    } else if (term instanceof Term.Redirect t) {
      return redirect(t);
    } else if (term instanceof Term.Loop t) {
      return loop(t);
    } else if (term instanceof Term.For t) {
      return forLoop(t);
    } else if (term instanceof Term.Foreach t) {
      return foreach(t);
    } else if (term instanceof Term.Exit t) {
      return exit(t);
    } else if (term instanceof Term.NewException t) {
      return newException(t);
    } else if (term instanceof Term.Raise t) {
      return raise(t);
    } else if (term instanceof Term.Try t) {
      return tryExcept(t);
    } else if (term instanceof Term.TryFinally t) {
      return tryFinally(t);
    } else if (term instanceof Term.Lock t) {
      return lock(t);
    }
    return watch((Term.Watch) term);
  }
}
