package org.obliq.dsl.ide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.obliq.dsl.analysis.Analysis;
import org.obliq.dsl.analysis.Crossing;
import org.obliq.dsl.analysis.Occurrence;
import org.obliq.dsl.analysis.Symbol;
import org.obliq.dsl.model.ExceptionTerm;
import org.obliq.dsl.model.Expression;
import org.obliq.dsl.model.FunctionTerm;
import org.obliq.dsl.model.Literal;
import org.obliq.dsl.model.ObjectTerm;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.dsl.syntax.Token;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.TypePrinter;
import org.obliq.dsl.types.Types;

/**
 * An inferred type, as in {@code : Int}, to be shown where its comment would stand; or, as in
 * {@code ⇢ server}, the site to which an operation goes.
 */
public record InlayHint(int offset, String label) {
  private static final String ARROW = "⇢";

  public boolean isCrossing() {
    return label.startsWith(ARROW);
  }

  private static final int LONGEST = 40;

  static List<InlayHint> all(Analysis analysis) {
    List<InlayHint> hints = new ArrayList<>();
    for (Occurrence at : analysis.occurrences()) {
      Symbol symbol = at.symbol();
      boolean defines =
          symbol.kind() == Symbol.Kind.CONSTANT || symbol.kind() == Symbol.Kind.VARIABLE;
      if (at.role() != Occurrence.Role.DECLARATION || !defines || symbol.isCommented()) {
        continue;
      }
      Expression value = symbol.binding() == null ? null : symbol.binding().getValue();
      if (value instanceof FunctionTerm function) {
        if (function.getResult() == null && symbol.type() instanceof Type.Procedure procedure) {
          add(hints, headingEnd(analysis.tree(), function), procedure.result());
        }
      } else if (!(value instanceof Literal
          || value instanceof ObjectTerm
          || value instanceof ExceptionTerm)) {
        add(hints, at.end(), symbol.type());
      }
    }
    for (Crossing crossing : analysis.crossings()) {
      if (!crossing.site().isEmpty()) {
        int end =
            analysis.tree().text().charAt(crossing.end() - 1) == '['
                ? crossing.start()
                : crossing.end();
        hints.add(new InlayHint(end, ARROW + crossing.site().replaceFirst("^the (site of )?", "")));
      }
    }
    hints.sort(Comparator.comparingInt(InlayHint::offset));
    return hints;
  }

  private static int headingEnd(SyntaxTree tree, FunctionTerm function) {
    int index = tree.tokenAfter(Nodes.start(function.getBody())) - 1;
    while (tree.tokens().get(index).kind() == Token.Kind.COMMENT) {
      index--;
    }
    return tree.tokens().get(index).end();
  }

  private static void add(List<InlayHint> hints, int offset, Type type) {
    if (!(type instanceof Type.Special) && !Types.isOk(type)) {
      hints.add(new InlayHint(offset, ": " + TypePrinter.print(type, LONGEST)));
    }
  }
}
