package org.obliq.dsl.ide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.Analysis;
import org.obliq.dsl.analysis.Occurrence;
import org.obliq.dsl.analysis.Symbol;
import org.obliq.dsl.model.ArrayTerm;
import org.obliq.dsl.model.Binding;
import org.obliq.dsl.model.CallSuffix;
import org.obliq.dsl.model.Expression;
import org.obliq.dsl.model.Literal;
import org.obliq.dsl.model.ObjectField;
import org.obliq.dsl.model.ObjectTerm;
import org.obliq.dsl.model.Postfix;
import org.obliq.dsl.model.Reference;
import org.obliq.dsl.syntax.LiteralValues;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.syntax.Nodes;

/** Finds the calls that declare tests, and reads the arguments that are written out. */
final class TestFinder {
  private static final String CASE = "test_case";
  private static final String EXPLORE = "test_explore";
  private static final Set<String> DECLARERS = Set.of(CASE, "test_withSites", EXPLORE);
  private static final Set<String> FAULTS = Set.of("crash", "restart", "cut");

  private final Analysis analysis;

  TestFinder(Analysis analysis) {
    this.analysis = analysis;
  }

  List<DeclaredTest> all() {
    List<DeclaredTest> tests = new ArrayList<>();
    for (var nodes = analysis.tree().program().eAllContents(); nodes.hasNext(); ) {
      DeclaredTest test = at(nodes.next());
      if (test != null) {
        tests.add(test);
      }
    }
    tests.sort(Comparator.comparingInt(test -> test.span().start()));
    return tests;
  }

  /** The test that this very node declares. */
  @Nullable DeclaredTest at(EObject node) {
    if (!(node instanceof Postfix call
        && call.getBase() instanceof Reference callee
        && DECLARERS.contains(Nodes.spelling(callee))
        && call.getSuffixes().get(0) instanceof CallSuffix suffix)) {
      return null;
    }
    Symbol symbol = symbolOf(callee);
    List<Expression> arguments = suffix.getArguments().getTerms();
    if (symbol == null || symbol.kind() != Symbol.Kind.BUILTIN || arguments.isEmpty()) {
      return null;
    }
    String declarer = Nodes.spelling(callee);
    return new DeclaredTest(
        text(arguments.get(0)),
        Span.of(call),
        Span.of(arguments.get(0)),
        declarer.equals(EXPLORE),
        setup(declarer, arguments));
  }

  private DeclaredTest.@Nullable Setup setup(String declarer, List<Expression> arguments) {
    if (declarer.equals(CASE)) {
      return new DeclaredTest.Setup(List.of(), Map.of());
    } else if (arguments.size() < 3) {
      return null;
    }
    List<String> sites = texts(arguments.get(1));
    Map<String, List<String>> faults =
        declarer.equals(EXPLORE) ? faults(arguments.get(2)) : Map.of();
    return sites == null || faults == null ? null : new DeclaredTest.Setup(sites, faults);
  }

  private @Nullable Map<String, List<String>> faults(Expression options) {
    if (!(written(options) instanceof ObjectTerm object)) {
      return null;
    }
    Map<String, List<String>> faults = new TreeMap<>();
    for (ObjectField option : object.getFields()) {
      if (FAULTS.contains(option.getName().getText())) {
        List<String> sites = texts(option.getValue());
        if (sites == null) {
          return null;
        }
        faults.put(option.getName().getText(), sites);
      }
    }
    return faults;
  }

  private @Nullable List<String> texts(Expression term) {
    if (!(written(term) instanceof ArrayTerm array)) {
      return null;
    }
    List<String> texts = new ArrayList<>();
    for (Expression element : array.getElements()) {
      String text = text(element);
      if (text == null) {
        return null;
      }
      texts.add(text);
    }
    return texts;
  }

  private @Nullable String text(Expression term) {
    return written(term) instanceof Literal literal && literal.getText().startsWith("\"")
        ? LiteralValues.unquote(literal.getText())
        : null;
  }

  /** For a constant that this file has defined by then, its definition; else the term itself. */
  private Expression written(Expression term) {
    Symbol symbol = term instanceof Reference name ? symbolOf(name) : null;
    if (symbol == null || symbol.kind() != Symbol.Kind.CONSTANT) {
      return term;
    }
    Binding binding = symbol.binding();
    Location home = symbol.location();
    return binding != null
            && home != null
            && home.file().equals(analysis.file())
            && Nodes.end(binding) <= Nodes.start(term)
        ? written(binding.getValue())
        : term;
  }

  private @Nullable Symbol symbolOf(Reference name) {
    int start = Nodes.start(Nodes.lastName(name));
    Occurrence at = analysis.occurrenceAt(start);
    return at == null || at.start() != start ? null : at.symbol();
  }
}
