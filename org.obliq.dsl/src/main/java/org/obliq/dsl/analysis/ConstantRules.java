package org.obliq.dsl.analysis;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.Arguments;
import org.obliq.dsl.model.Chain;
import org.obliq.dsl.model.Expression;
import org.obliq.dsl.model.Literal;
import org.obliq.dsl.model.Postfix;
import org.obliq.dsl.model.Reference;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.LiteralValues;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.code.Spelling;
import org.obliq.runtime.library.Entry;
import org.obliq.runtime.value.Failure;

/** Checks the texts that a program spells out: their escapes, and what a library reads in them. */
final class ConstantRules {
  private final Context context;

  /** The names in what a call has built from a description, as in a form. */
  private final IdentityHashMap<EObject, Set<String>> parts = new IdentityHashMap<>();

  ConstantRules(Context context) {
    this.context = context;
  }

  /** The value of a term that is a literal, a constant or a concatenation of those. */
  @Nullable String text(Expression term) {
    if (term instanceof Literal literal) {
      return literal.getText().startsWith("\"") && literal.getText().length() > 1
          ? LiteralValues.unquote(literal.getText())
          : null;
    } else if (term instanceof Chain chain
        && chain.getOperators().stream().allMatch(operator -> operator.getText().equals("&"))) {
      List<@Nullable String> pieces = new ArrayList<>();
      chain.getOperands().forEach(operand -> pieces.add(text(operand)));
      int length = pieces.stream().mapToInt(piece -> piece == null ? 0 : piece.length()).sum();
      return pieces.contains(null) || length > 1 << 20 ? null : String.join("", pieces);
    }
    Symbol symbol = term instanceof Reference name ? context.names.symbolOf(name) : null;
    return symbol == null ? null : symbol.text;
  }

  @Nullable Set<String> partsOf(Expression term) {
    if (term instanceof Postfix call && call.getSuffixes().size() == 1) {
      return parts.get(call.getSuffixes().get(0));
    }
    Symbol symbol = term instanceof Reference name ? context.names.symbolOf(name) : null;
    return symbol == null ? null : symbol.parts;
  }

  void escapes(Literal literal) {
    String spelling = literal.getText();
    List<Edit> edits = new ArrayList<>();
    String first = "";
    for (int i = spelling.indexOf('\\');
        i >= 0 && i + 2 < spelling.length();
        i = spelling.indexOf('\\', i + 2)) {
      if ("nrtf\\\"'01234567\n\r".indexOf(spelling.charAt(i + 1)) < 0) {
        first = edits.isEmpty() ? Character.toString(spelling.codePointAt(i + 1)) : first;
        edits.add(Edit.insert(Nodes.start(literal) + i, "\\"));
      }
    }
    if (!edits.isEmpty()) {
      Diagnostic.Fix fix = new Diagnostic.Fix("Double the backslash", edits);
      context.analysis.warning(
          DiagnosticCode.UNKNOWN_ESCAPE,
          literal,
          "'\\%1$s' is no escape, and stands for a plain '%1$s'; a backslash is written '\\\\'"
              .formatted(first),
          spelling.startsWith("\"") ? new Diagnostic.Fix[] {fix} : new Diagnostic.Fix[0]);
    }
  }

  void called(Entry entry, Arguments arguments) {
    List<Expression> terms = arguments.getTerms();
    if (terms.size() != entry.arity() || terms.isEmpty()) {
      return;
    }
    Entry.Notation notation = entry.notation();
    String text = notation == null ? null : text(terms.get(0));
    if (notation != null && text != null) {
      try {
        Set<String> names = notation.read(text);
        if (names != null) {
          parts.put(arguments.eContainer(), names);
        }
      } catch (Failure failure) {
        boolean error = failure.kind() == Failure.Kind.ERROR;
        String message =
            Stream.of(error ? failure.text() : "", failure.note(), failure.hint())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(": "));
        context.failureIf(error, DiagnosticCode.MALFORMED_TEXT, terms.get(0), message);
      }
    } else if (entry.namesPart()) {
      checkPart(terms.get(0), terms.get(1));
    }
  }

  private void checkPart(Expression whole, Expression term) {
    Set<String> names = partsOf(whole);
    String name = text(term);
    if (names != null
        && name != null
        && !names.contains(name)
        && !context.<Boolean>ask(Inquiry.Kind.USES, "form_insert")) {
      String near = Spelling.nearest(name, names);
      String message = "the form has no component named '" + name + "'";
      if (near == null) {
        context.analysis.warning(DiagnosticCode.MISSING_COMPONENT, term, message);
      } else {
        Edit edit = new Edit(Nodes.start(term), Nodes.end(term), Literals.text(near));
        context.analysis.warning(
            DiagnosticCode.MISSING_COMPONENT,
            term,
            message + "; did you mean '" + near + "'?",
            Diagnostic.Fix.of("Change to '" + near + "'", edit));
      }
    }
  }
}
