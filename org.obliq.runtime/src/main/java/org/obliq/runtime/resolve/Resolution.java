package org.obliq.runtime.resolve;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;

/** What the resolver found out about one outermost function and all that is nested in it. */
public final class Resolution {
  final IdentityHashMap<Term, Reference> references = new IdentityHashMap<>();
  final IdentityHashMap<Term.Binder, Variable> variables = new IdentityHashMap<>();
  final IdentityHashMap<Term.Function, Layout> layouts = new IdentityHashMap<>(4);
  final IdentityHashMap<Term, Term> chains = new IdentityHashMap<>(4);
  final IdentityHashMap<Term, Variable> scopes = new IdentityHashMap<>(4);

  Resolution() {}

  public Reference reference(Term.Name name) {
    return requireNonNull(references.get(name));
  }

  public Variable variable(Term.Binder binder) {
    return requireNonNull(variables.get(binder));
  }

  public Layout layout(Term.Function function) {
    return requireNonNull(layouts.get(function));
  }

  /** The self of the method around a {@code watch}, or null when there is none. */
  public @Nullable Reference self(Term.Watch watch) {
    return references.get(watch);
  }

  /** The whole of the unparenthesized chain of operators that this one is in, if it is in one. */
  public @Nullable Term chain(Term operator) {
    return chains.get(operator);
  }

  /** At a site under a debugger: the newest variable in scope before a term of a sequence. */
  public @Nullable Variable scope(Term statement) {
    return scopes.get(statement);
  }
}
