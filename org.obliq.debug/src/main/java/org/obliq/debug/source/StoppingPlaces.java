package org.obliq.debug.source;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Phrase;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Term;

/** Where threads can stop in one source, and what its routines are called. */
public final class StoppingPlaces {
  private static final Comparator<Position> IN_ORDER =
      Comparator.comparingInt(Position::line).thenComparingInt(Position::column);

  /** The names that the source itself has bound, newest first. */
  private record Scope(String name, @Nullable Scope outer) {}

  private record Pending(Term term, boolean isStatement, String name, @Nullable Scope scope) {}

  private final TreeMap<Position, @Nullable Scope> statements = new TreeMap<>(IN_ORDER);
  private final Set<String> routines = new HashSet<>();
  private final Map<String, Position> entries = new HashMap<>();
  private final Deque<Pending> pending = new ArrayDeque<>();

  public StoppingPlaces(List<Phrase> phrases) {
    Scope scope = null;
    String library = null;
    for (Phrase phrase : phrases) {
      if (phrase instanceof Phrase.Evaluate evaluate) {
        pending.add(new Pending(evaluate.term(), true, "", scope));
        scope = after(evaluate.term(), scope);
        if (library != null && evaluate.term() instanceof Term.Definition definition) {
          noteEntries(library, definition);
        }
      } else if (phrase.loads()) {
        statements.put(phrase.position(), null);
      }
      library = libraryAfter(phrase, library);
    }
    while (!pending.isEmpty()) {
      visit(pending.remove());
    }
  }

  private static @Nullable String libraryAfter(Phrase phrase, @Nullable String before) {
    if (phrase instanceof Phrase.BeginModule module) {
      return module.library();
    } else if (phrase instanceof Phrase.Establish module) {
      return module.library();
    } else if (phrase instanceof Phrase.Save module) {
      return module.name();
    }
    return phrase instanceof Phrase.EndModule || phrase instanceof Phrase.Qualify ? null : before;
  }

  private void noteEntries(String library, Term.Definition definition) {
    for (Term.Binding binding : definition.bindings()) {
      if (binding.value() instanceof Term.Function function && !function.body().terms().isEmpty()) {
        entries.put(
            library + "_" + binding.binder().name(),
            Statements.start(function.body().terms().get(0)));
      }
    }
  }

  private static @Nullable Scope after(Term statement, @Nullable Scope before) {
    Scope scope = before;
    if (statement instanceof Term.Definition definition) {
      for (Term.Binding binding : definition.bindings()) {
        scope = new Scope(binding.binder().name(), scope);
      }
    }
    return scope;
  }

  private void visit(Pending whole) {
    if (whole.isStatement) {
      statements.put(Statements.start(whole.term), whole.scope);
    }
    if (whole.term instanceof Term.Function function) {
      visitRoutine(whole, function);
    }
    Scope next = whole.scope;
    for (TermParts.Part part : TermParts.of(whole.term).all) {
      Term.Binder binder = part.binder();
      Scope scope =
          part.follows()
              ? next
              : binder == null ? whole.scope : new Scope(binder.name(), whole.scope);
      pending.add(new Pending(part.term(), part.isStatement(), part.name(), scope));
      next = after(part.term(), scope);
    }
  }

  private void visitRoutine(Pending whole, Term.Function function) {
    Scope scope = whole.scope;
    for (Term.Binder parameter : function.parameters()) {
      scope = new Scope(parameter.name(), scope);
    }
    for (Term statement : function.body().terms()) {
      routines.add(whole.name);
      pending.add(new Pending(statement, true, "", scope));
      scope = after(statement, scope);
    }
  }

  /** Where the statements of all routines start, in the order of the text. */
  public List<Position> starts() {
    return List.copyOf(statements.keySet());
  }

  /** The first statement on a line of those that can see the most of some names. */
  public Position seeing(Position first, Set<String> names) {
    Position best = first;
    int most = 0;
    for (Map.Entry<Position, @Nullable Scope> statement :
        statements.subMap(first, new Position(first.source(), first.line() + 1, 0)).entrySet()) {
      Set<String> seen = new HashSet<>();
      for (Scope scope = statement.getValue(); scope != null; scope = scope.outer) {
        if (names.contains(scope.name)) {
          seen.add(scope.name);
        }
      }
      if (seen.size() > most) {
        most = seen.size();
        best = statement.getKey();
      }
    }
    return best;
  }

  /** Whether stack traces call some routine with a statement by this name. */
  public boolean hasRoutine(String name) {
    return routines.contains(name);
  }

  /** The first statement of the routine that callers know as {@code Library_name}, or null. */
  public @Nullable Position entry(String qualified) {
    return entries.get(qualified);
  }
}
