package org.obliq.debug.agent;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.source.Statements;
import org.obliq.runtime.code.Code;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.interpreter.DebugHook;

/** What the debugger has worked out about a statement. Threads may race to fill it in. */
final class StatementNotes extends Trail {
  /** The triggers of one configuration that apply here. */
  record Matched(Triggers configuration, List<AgentProtocol.Trigger> triggers) {}

  private record Surroundings(boolean opensLine, List<Term.Try> handlers) {}

  final Position start;
  @Nullable Matched matched;

  private final Term term;
  private final Code code;
  private final @Nullable Code phraseBefore;
  private @Nullable Surroundings surroundings;

  /** The control that has told its session of this statement's source. */
  @Nullable Object introducedBy;

  StatementNotes(DebugHook.Statement statement, Code code, @Nullable Code phraseBefore) {
    this.phraseBefore = phraseBefore;
    this.term = statement.term;
    this.code = code;
    this.start = Statements.start(term);
  }

  /** Whether no statement of its routine, or of the phrase before, starts before it on its line. */
  boolean opensLine() {
    return surroundings().opensLine;
  }

  @SuppressWarnings("ReferenceEquality") // Equal terms may stand in several places.
  boolean opensRoutine(String name) {
    return code.name().equals(name) && code.function().body().terms().get(0) == term;
  }

  /** The {@code try} terms of its routine whose body it is in. */
  List<Term.Try> handlers() {
    return surroundings().handlers;
  }

  @SuppressWarnings("ReferenceEquality")
  private Surroundings surroundings() {
    Surroundings known = surroundings;
    if (known == null) {
      boolean opensLine = true;
      List<Term.Try> handlers = List.of();
      for (Statements.Found other : Statements.of(code.function())) {
        opensLine &=
            other.start().line() != start.line() || other.start().column() >= start.column();
        handlers = other.term() == term ? other.handlers() : handlers;
      }
      if (phraseBefore != null) {
        opensLine &=
            Statements.of(phraseBefore.function()).stream()
                .map(Statements.Found::start)
                .noneMatch(
                    other -> other.source() == start.source() && other.line() == start.line());
      }
      known = new Surroundings(opensLine, handlers);
      surroundings = known;
    }
    return known;
  }
}
