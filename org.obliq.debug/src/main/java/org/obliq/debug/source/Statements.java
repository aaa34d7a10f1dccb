package org.obliq.debug.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Term;

/** Finds the statements of a routine: the terms before which the interpreter calls the debugger. */
public final class Statements {
  /** A statement, with the {@code try} terms of its routine whose body it is in. */
  public record Found(Term term, Position start, List<Term.Try> handlers) {}

  private record Pending(Term term, boolean isStatement, List<Term.Try> handlers) {}

  private final Deque<Pending> pending = new ArrayDeque<>();
  private final List<Found> found = new ArrayList<>();

  private Statements(List<Term> body) {
    body.forEach(term -> pending.add(new Pending(term, true, List.of())));
    while (!pending.isEmpty()) {
      Pending next = pending.remove();
      if (next.isStatement) {
        found.add(new Found(next.term, start(next.term), next.handlers));
      }
      descend(next);
    }
  }

  /** The statements of one routine, without those of the routines written inside it. */
  public static List<Found> of(Term.Function function) {
    return new Statements(function.body().terms()).found;
  }

  /** A term's first token. Its own position may be that of an operator or a field. */
  public static Position start(Term term) {
    Term first = term;
    for (Term part = term; part != null; part = TermParts.of(part).leading) {
      first = part;
    }
    return first.position();
  }

  private void descend(Pending whole) {

    for (TermParts.Part part : TermParts.of(whole.term).all) {
      List<Term.Try> handlers =
          Stream.concat(Stream.ofNullable(part.handler()), whole.handlers.stream()).toList();
      pending.add(new Pending(part.term(), part.isStatement(), handlers));
    }
  }
}
