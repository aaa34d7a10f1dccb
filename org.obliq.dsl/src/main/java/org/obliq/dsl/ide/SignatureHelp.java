package org.obliq.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.Analysis;
import org.obliq.dsl.analysis.Occurrence;
import org.obliq.dsl.model.Arguments;
import org.obliq.dsl.model.Block;
import org.obliq.dsl.model.FunctionTerm;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.dsl.syntax.Token;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.TypePrinter;
import org.obliq.dsl.types.Types;

/** The signatures of a call being typed, and which argument the caret is in, from 0. */
public record SignatureHelp(List<Signature> signatures, int argument, String doc) {
  /** A heading, and the span of each parameter within it. */
  public record Signature(String label, List<Span> parameters) {}

  static @Nullable SignatureHelp at(Analysis analysis, int offset) {
    SyntaxTree tree = analysis.tree();
    int index = Math.min(tree.tokenAfter(offset - 1), tree.tokens().size() - 1);
    while (index >= 0
        && (tree.tokens().get(index).start() >= offset
            || tree.tokens().get(index).kind() == Token.Kind.COMMENT)) {
      index--;
    }
    if (index < 0) {
      return null;
    }
    Token before = tree.tokens().get(index);
    EObject owner = Nodes.at(tree.program(), before.start());
    EObject node = owner instanceof Arguments && before.is(")") ? owner.eContainer() : owner;
    for (;
        node != null && !(node instanceof Block && node.eContainer() instanceof FunctionTerm);
        node = node.eContainer()) {
      if (node instanceof Arguments arguments) {
        return of(analysis, arguments, before);
      }
    }
    return null;
  }

  private static @Nullable SignatureHelp of(Analysis analysis, Arguments arguments, Token before) {
    Type callee = Types.guess(analysis.calleeOf(arguments));
    SyntaxTree tree = analysis.tree();
    Token last = tree.tokens().get(tree.tokenAfter(Nodes.start(arguments)) - 1);
    Occurrence named =
        last.kind() == Token.Kind.DELIMITER ? null : analysis.occurrenceAt(last.start());
    List<Signature> signatures = new ArrayList<>();
    for (Type choice : callee instanceof Type.Overloads all ? all.choices() : List.of(callee)) {
      Type.Procedure procedure = Types.procedureOf(choice);
      if (procedure != null) {
        signatures.add(signature(named == null ? "" : named.symbol().name(), procedure));
      }
    }
    int argument =
        (int)
            arguments.getTerms().stream().filter(term -> Nodes.end(term) <= before.start()).count();
    return signatures.isEmpty()
        ? null
        : new SignatureHelp(signatures, argument, named == null ? "" : named.symbol().doc());
  }

  private static Signature signature(String name, Type.Procedure procedure) {
    StringBuilder label = new StringBuilder(name).append('(');
    List<Span> spans = new ArrayList<>();
    for (Type.Parameter parameter : procedure.parameters()) {
      int start = label.append(spans.isEmpty() ? "" : ", ").length();
      spans.add(new Span(start, label.append(TypePrinter.print(parameter)).length()));
    }
    label
        .append(')')
        .append(
            procedure.result() == Type.UNKNOWN ? "" : ": " + TypePrinter.print(procedure.result()));
    return new Signature(label + TypePrinter.print(procedure.raises()), spans);
  }
}
