package org.obliq.forms;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Procedure;

/**
 * A procedure that a program wants run on the user's gestures.
 *
 * @param budgeted whether a visitor attached it. It then has a visit's budget, afresh for each run
 */
record Callback(FormEvents events, Applicable procedure, boolean budgeted) {
  /** The parameters are what it must take, as in "one parameter, for the form". */
  static Callback of(Arguments a, int index, int arity, String parameters) {
    return new Callback(
        FormEvents.at(a.site()),
        procedure(a, index, arity, parameters),
        a.thread().allowance != null);
  }

  /** An argument that is called later, when a wrong count would be harder to trace. */
  static Applicable procedure(Arguments a, int index, int arity, String parameters) {
    if (a.get(index) instanceof Procedure procedure && procedure.routine.arity != arity) {
      throw Failure.error(a.role(index) + " must have " + parameters);
    }
    return a.procedure(index);
  }

  /** Has it run in its turn. */
  void post(Object... arguments) {
    events.post(this, List.of(arguments), false, result -> {});
  }

  /** Likewise, unless the same call is the last one waiting, as it may be during a drag. */
  void postMerging(Object... arguments) {
    events.post(this, List.of(arguments), true, result -> {});
  }

  /** Likewise, and gives its result or its failure. */
  CompletableFuture<Object> ask(Object... arguments) {
    CompletableFuture<Object> outcome = new CompletableFuture<>();
    events.post(this, List.of(arguments), false, outcome::complete);
    return outcome;
  }
}
