package org.obliq.debug.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
  private List<Term.Try> handlers = List.of();

  private Statements(List<Term> body) {
    body.forEach(term -> pending.add(new Pending(term, true, List.of())));
    while (!pending.isEmpty()) {
      Pending next = pending.remove();
      handlers = next.handlers;
      if (next.isStatement) {
        found.add(new Found(next.term, start(next.term), handlers));
      }
      descend(next.term);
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
    for (List<? extends Term> parts = leading(first); !parts.isEmpty(); parts = leading(first)) {
      first = parts.get(0);
    }
    return first.position();
  }

  /** The operands of a term that begins with one, in the order of the text; else none. */
  private static List<? extends Term> leading(Term term) {
    if (term instanceof Term.Apply t) {
      return t.infix()
          ? List.of(t.arguments().get(0), t.callee(), t.arguments().get(1))
          : join(t.callee(), t.arguments());
    } else if (term instanceof Term.Invoke t) {
      return join(t.object(), t.arguments());
    } else if (term instanceof Term.Assign t) {
      return List.of(t.target(), t.value());
    } else if (term instanceof Term.ShortCircuit t) {
      return List.of(t.left(), t.right());
    } else if (term instanceof Term.Select t) {
      return List.of(t.object());
    } else if (term instanceof Term.Update t) {
      return List.of(t.object(), t.value());
    } else if (term instanceof Term.Index t) {
      return List.of(t.array(), t.index());
    } else if (term instanceof Term.IndexUpdate t) {
      return List.of(t.array(), t.index(), t.value());
    } else if (term instanceof Term.Subarray t) {
      return List.of(t.array(), t.start(), t.size());
    } else if (term instanceof Term.SubarrayUpdate t) {
      return List.of(t.array(), t.start(), t.size(), t.value());
    }
    return List.of();
  }

  private static List<Term> join(Term first, List<Term> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }

  private void descend(Term term) {
    leading(term).forEach(this::value);
    if (term instanceof Term.Function t) {
      nested.add(t);
    } else if (term instanceof Term.Sequence t && t.terms().size() == 1) {
      value(t.terms().get(0));
    } else if (term instanceof Term.Sequence t) {
      body(t);
    } else if (term instanceof Term.Definition t) {
      t.bindings().forEach(binding -> value(binding.value()));
    } else if (term instanceof Term.Negate t) {
      value(t.operand());
    } else if (term instanceof Term.ArrayLiteral t) {
      t.elements().forEach(this::value);
    } else if (term instanceof Term.OptionLiteral t) {
      value(t.value());
    } else if (term instanceof Term.ObjectLiteral t) {
      t.fields().forEach(field -> value(field.value()));
    } else if (term instanceof Term.Alias t) {
      value(t.object());
    } else if (term instanceof Term.Clone t) {
      t.objects().forEach(this::value);
    } else if (term instanceof Term.Redirect t) {
      value(t.from());
      value(t.to());
    } else if (term instanceof Term.NewException t) {
      value(t.name());
    } else if (term instanceof Term.Raise t) {
      value(t.exception());
    } else if (term instanceof Term.Watch t) {
      value(t.condition());
      value(t.guard());
    } else {
      descendControl(term);
    }
  }

  private void descendControl(Term term) {
    if (term instanceof Term.Case t) {
      value(t.subject());
      t.arms().forEach(arm -> body(arm.body()));
      body(t.otherwise());
    } else if (term instanceof Term.If t) {
      for (Term.Branch branch : t.branches()) {
        value(branch.condition());
        body(branch.body());
      }
      body(t.otherwise());
    } else if (term instanceof Term.Loop t) {
      body(t.body());
    } else if (term instanceof Term.For t) {
      value(t.from());
      value(t.to());
      body(t.body());
    } else if (term instanceof Term.Foreach t) {
      value(t.array());
      body(t.body());
    } else if (term instanceof Term.Lock t) {
      value(t.mutex());
      body(t.body());
    } else if (term instanceof Term.TryFinally t) {
      body(t.body());
      body(t.cleanup());
    } else if (term instanceof Term.Try t) {
      for (Term.Handler handler : t.handlers()) {
        value(handler.guard());
        body(handler.body());
      }
      body(t.otherwise());
      handlers = Stream.concat(Stream.of(t), handlers.stream()).toList();
      body(t.body());
    }
  }

  private void value(Term term) {
    pending.add(new Pending(term, false, handlers));
  }

  private void body(Term.@Nullable Sequence body) {
    if (body != null) {
      body.terms().forEach(term -> pending.add(new Pending(term, true, handlers)));
    }
  }
}
