package org.obliq.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.Analysis;
import org.obliq.dsl.analysis.Occurrence;
import org.obliq.dsl.analysis.Symbol;
import org.obliq.dsl.model.Binding;
import org.obliq.dsl.model.EndModuleStatement;
import org.obliq.dsl.model.FunctionTerm;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.ModuleStatement;
import org.obliq.dsl.model.ObjectField;
import org.obliq.dsl.model.ObjectTerm;
import org.obliq.dsl.model.Statement;
import org.obliq.dsl.model.TypeDeclaration;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.TypePrinter;

/**
 * The structure of a file: modules, definitions, types, tests and the fields of object literals.
 */
public final class Outline {
  private static final int LONGEST_DETAIL = 60;

  /** Deeper items would be of no use, and editors recurse over them. */
  private static final int DEEPEST = 20;

  private final Analysis analysis;
  private final TestFinder tests;

  /** An entry, whose detail is its type or empty. */
  public record Item(
      String name,
      Category category,
      String detail,
      Span span,
      Span nameSpan,
      List<Item> children) {}

  private Outline(Analysis analysis) {
    this.analysis = analysis;
    this.tests = new TestFinder(analysis);
  }

  static List<Item> of(Analysis analysis) {
    return new Outline(analysis).file();
  }

  private List<Item> file() {
    List<Item> items = new ArrayList<>();
    List<Statement> statements = analysis.tree().program().getStatements();
    int next = 0;
    while (next < statements.size()) {
      Statement statement = statements.get(next++);
      if (statement instanceof ModuleStatement module) {
        List<Item> members = new ArrayList<>();
        collect(module, members, 0);
        Statement last = module;
        while (next < statements.size()
            && !(last instanceof EndModuleStatement)
            && !(statements.get(next) instanceof ModuleStatement)) {
          last = statements.get(next++);
          collect(last, members, 0);
        }
        add(items, module.getModule(), new Span(Nodes.start(module), Nodes.end(last)), members);
      } else {
        collect(statement, items, 0);
      }
    }
    return items;
  }

  private void collect(EObject node, List<Item> items, int depth) {
    Identifier name = nameOf(node, depth);
    DeclaredTest test = tests.at(node);
    boolean entry = name != null || test != null;
    List<Item> inner = entry ? new ArrayList<>() : items;
    if (depth < DEEPEST) {
      Nodes.children(node).forEach(child -> collect(child, inner, entry ? depth + 1 : depth));
    }
    if (name != null) {
      add(items, name, Span.of(node), inner);
    } else if (test != null) {
      items.add(new Item(label(test), Category.TEST, "", test.span(), test.nameSpan(), inner));
    }
  }

  /** A name that is computed shows as it is written. Editors refuse a blank label. */
  private String label(DeclaredTest test) {
    String written =
        analysis.tree().text().substring(test.nameSpan().start(), test.nameSpan().end());
    String label = test.name() == null || test.name().isBlank() ? written : test.name();
    return label.isBlank() ? "test" : label.replaceAll("\\s+", " ");
  }

  /** Of the local definitions, only procedures and objects are worth an entry. */
  private static @Nullable Identifier nameOf(EObject node, int depth) {
    if (node instanceof Binding binding) {
      boolean topLevel = depth == 0 && binding.eContainer().eContainer() instanceof Statement;
      boolean large =
          binding.getValue() instanceof FunctionTerm || binding.getValue() instanceof ObjectTerm;
      return topLevel || large ? binding.getVariable().getName() : null;
    } else if (node instanceof ObjectField field) {
      return field.getName();
    }
    return node instanceof TypeDeclaration declaration ? declaration.getName() : null;
  }

  private void add(List<Item> items, Identifier name, Span span, List<Item> children) {
    Occurrence at = name.getText().isEmpty() ? null : analysis.occurrenceAt(Nodes.start(name));
    if (at != null) {
      Symbol symbol = at.symbol();
      boolean typed = !symbol.isType() && symbol.type() != Type.UNKNOWN;
      String detail = typed ? TypePrinter.print(symbol.type(), LONGEST_DETAIL) : "";
      items.add(
          new Item(name.getText(), Category.of(symbol), detail, span, Span.of(name), children));
    }
  }
}
