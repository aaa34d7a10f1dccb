package org.obliq.debug.agent;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.obliq.debug.protocol.AgentProtocol.Trigger;
import org.obliq.debug.protocol.DataLocation;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SourceFile;
import org.obliq.debug.source.Statements;
import org.obliq.runtime.code.Code;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Located;

/** One configuration of breakpoints, arranged for the threads that must look at it. */
final class Triggers {
  private record Watched(Identity identity, String field) {}

  private final List<Trigger> inCode = new ArrayList<>();
  private final List<Trigger> onFailure = new ArrayList<>();
  private final Map<Watched, List<Trigger>> onWrite = new HashMap<>();

  Triggers(List<Trigger> triggers) {
    for (Trigger trigger : triggers) {
      switch (trigger.kind()) {
        case LINE, ROUTINE -> {
          if ((trigger.kind() == Trigger.Kind.LINE ? trigger.place() : trigger.routine()) == null) {
            throw new DebugException("the trigger " + trigger.id() + " does not say where it is");
          }
          inCode.add(trigger);
        }
        case RAISED, ERROR, UNCAUGHT -> onFailure.add(trigger);
        case DATA -> {
          DataLocation data = requireNonNull(trigger.data());
          onWrite
              .computeIfAbsent(
                  new Watched(Identity.parse(data.identity()), data.field()),
                  unused -> new ArrayList<>())
              .add(trigger);
        }
      }
    }
  }

  List<Trigger> at(StatementNotes statement) {
    StatementNotes.Matched known = statement.matched;
    if (known == null || known.configuration() != this) {
      known =
          new StatementNotes.Matched(
              this, inCode.stream().filter(trigger -> applies(trigger, statement)).toList());
      statement.matched = known;
    }
    return known.triggers();
  }

  /** Unlike {@link #at}, it leaves no trace in the statement. */
  boolean applyTo(StatementNotes statement) {
    return inCode.stream().anyMatch(trigger -> applies(trigger, statement));
  }

  List<Trigger> onFailure() {
    return onFailure;
  }

  private static boolean applies(Trigger trigger, StatementNotes statement) {
    Place place = trigger.place();
    if (place == null) {
      return statement.opensRoutine(requireNonNull(trigger.routine()));
    }
    return isAt(place, statement);
  }

  static boolean isAt(Place place, StatementNotes statement) {
    return isOnLine(place, statement.start)
        && (place.column() == 0
            ? statement.opensLine()
            : place.column() == statement.start.column());
  }

  /** Another version of the file has other lines. The session gives a place for each version. */
  private static boolean isOnLine(Place place, Position start) {
    String hash = place.source().hash();
    return place.line() == start.line()
        && place.source().matches(SourceFile.of(start.source()))
        && (hash.isEmpty() || hash.equals(start.source().hash()));
  }

  /** Whether a thread may have to stop somewhere in a routine. */
  boolean applyWithin(Code code) {
    if (inCode.isEmpty()) {
      return false;
    }
    List<Statements.Found> statements = Statements.of(code.function());
    return inCode.stream()
        .anyMatch(
            trigger -> {
              Place place = trigger.place();
              return place == null
                  ? code.name().equals(trigger.routine())
                  : statements.stream().anyMatch(statement -> isOnLine(place, statement.start()));
            });
  }

  boolean watchesFailures() {
    return !onFailure.isEmpty();
  }

  List<Trigger> onFailure(Trigger.Kind kind) {
    return onFailure.stream().filter(trigger -> trigger.kind() == kind).toList();
  }

  List<Trigger> onWrite(Located location, String field) {
    Identity identity = onWrite.isEmpty() ? null : location.identityIfAny();
    return identity == null
        ? List.of()
        : onWrite.getOrDefault(new Watched(identity, field), List.of());
  }
}
