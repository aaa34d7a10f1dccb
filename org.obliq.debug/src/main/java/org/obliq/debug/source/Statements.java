package org.obliq.debug.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.obliq.runtime.code.Phrase;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Term;

/** Finds the statements of a routine: the terms before which the interpreter calls the debugger. */
public final class Statements {
  /** A statement, with the {@code try} terms of its routine whose body it is in. */
  public record Found(Term term, Position start, List<Term.Try> handlers) {}

  private record Pending(Term term, boolean isStatement, List<Term.Try> handlers) {}

  private final Deque<Pending> pending = new ArrayDeque<>();
  private final List<Found> found = new ArrayList<>();
  private final List<Term.Function> nested = new ArrayList<>();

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

  /** Where the statements of all routines in the phrases start, in the order of the text. */
  public static List<Position> starts(List<Phrase> phrases) {
    Deque<List<Term>> bodies = new ArrayDeque<>();
    for (Phrase phrase : phrases) {
      if (phrase instanceof Phrase.Evaluate evaluate) {
        bodies.add(List.of(evaluate.term()));
      }
    }
    Set<Position> starts =
        new TreeSet<>(Comparator.comparingInt(Position::line).thenComparingInt(Position::column));
    while (!bodies.isEmpty()) {
      Statements routine = new Statements(bodies.remove());
      routine.found.forEach(statement -> starts.add(statement.start));
      routine.nested.forEach(function -> bodies.add(function.body().terms()));
    }
    return List.copyOf(starts);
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
    if (whole.term instanceof Term.Function function) {
      nested.add(function);
    }
    for (TermParts.Part part : TermParts.of(whole.term).all) {
      List<Term.Try> handlers =
          Stream.concat(Stream.ofNullable(part.handler()), whole.handlers.stream()).toList();
      pending.add(new Pending(part.term(), part.isStatement(), handlers));
    }
  }
}
