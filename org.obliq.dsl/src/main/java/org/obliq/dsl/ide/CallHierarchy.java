package org.obliq.dsl.ide;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.Analysis;
import org.obliq.dsl.analysis.Occurrence;
import org.obliq.dsl.analysis.Survey;
import org.obliq.dsl.analysis.Symbol;
import org.obliq.dsl.model.Binding;
import org.obliq.dsl.model.FunctionTerm;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.ObjectField;
import org.obliq.dsl.model.ValueExport;
import org.obliq.dsl.model.Variable;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.syntax.Nodes;

/** Who calls a procedure or method, and what it calls, at whichever site. */
public final class CallHierarchy {
  private CallHierarchy() {}

  /** A procedure, a method, or a file's top level, whose name is then empty and at its start. */
  public record Routine(String name, Category category, Location whole, Location nameAt) {}

  /** The places are in the calling routine's file. */
  public record Calls(Routine routine, List<Span> places) {}

  /** The routine that the name at an offset stands for. */
  static @Nullable Routine at(Survey survey, Analysis analysis, int offset) {
    Occurrence at = analysis.occurrenceAt(offset);
    return at == null ? null : declaring(survey, at.symbol());
  }

  private static @Nullable Routine declaring(Survey survey, Symbol symbol) {
    Location home = symbol.location();
    Category category = Category.of(symbol);
    Analysis file =
        home != null && (category == Category.PROCEDURE || category == Category.METHOD)
            ? survey.analyze(home.file())
            : null;
    if (home == null || file == null) {
      return null;
    }
    EObject parent = Nodes.at(file.tree().program(), home.start()).eContainer();
    EObject whole = parent instanceof Variable ? parent.eContainer() : parent;
    return whole == null
        ? null
        : new Routine(symbol.name(), category, Location.of(file.file(), whole), home);
  }

  /** The innermost named routine around an offset. */
  private static Routine around(Analysis file, int offset) {
    for (EObject node = Nodes.at(file.tree().program(), offset);
        node != null;
        node = node.eContainer()) {
      Identifier name = null;
      if (node instanceof FunctionTerm && node.eContainer() instanceof Binding binding) {
        name = binding.getVariable().getName();
      } else if (node instanceof FunctionTerm && node.eContainer() instanceof ObjectField field) {
        name = field.getName();
      }
      if (name != null) {
        return new Routine(
            name.getText(),
            ((FunctionTerm) node).isMethod() ? Category.METHOD : Category.PROCEDURE,
            Location.of(file.file(), node.eContainer()),
            Location.of(file.file(), name));
      }
    }
    Location start = new Location(file.file(), 0, 0);
    return new Routine(
        "", Category.MODULE, new Location(file.file(), 0, file.tree().text().length()), start);
  }

  static List<Calls> incoming(Survey survey, Analysis analysis, Span name) {
    Occurrence at = name.start() == name.end() ? null : analysis.occurrenceAt(name.start());
    Map<Routine, List<Span>> callers = new LinkedHashMap<>();
    if (at != null) {
      new References(survey, analysis, at.symbol())
          .uses()
          .forEach(
              (file, uses) ->
                  uses.stream()
                      .filter(use -> isCall(file, use))
                      .forEach(use -> note(callers, around(file, use.start()), use)));
    }
    return calls(callers);
  }

  static List<Calls> outgoing(Survey survey, Analysis analysis, Span name) {
    Map<Routine, List<Span>> callees = new LinkedHashMap<>();
    for (Occurrence use : analysis.occurrences()) {
      Routine callee = use.role() == Occurrence.Role.READ ? declaring(survey, use.symbol()) : null;
      if (callee != null && isCall(analysis, use)) {
        Location caller = around(analysis, use.start()).nameAt();
        if (new Span(caller.start(), caller.end()).equals(name)) {
          note(callees, callee, use);
        }
      }
    }
    return calls(callees);
  }

  /** A procedure that is passed on, as to {@code fork}, counts too. An export list does not. */
  private static boolean isCall(Analysis file, Occurrence use) {
    return use.role() == Occurrence.Role.READ
        && !(Nodes.at(file.tree().program(), use.start()).eContainer() instanceof ValueExport);
  }

  private static void note(Map<Routine, List<Span>> calls, Routine routine, Occurrence use) {
    calls.computeIfAbsent(routine, key -> new ArrayList<>()).add(Span.of(use));
  }

  private static List<Calls> calls(Map<Routine, List<Span>> found) {
    return found.entrySet().stream().map(e -> new Calls(e.getKey(), e.getValue())).toList();
  }
}
