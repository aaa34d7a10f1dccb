package org.obliq.dsl.format;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.obliq.dsl.model.Arguments;
import org.obliq.dsl.model.ArrayTerm;
import org.obliq.dsl.model.DefinitionTerm;
import org.obliq.dsl.model.FunctionTerm;
import org.obliq.dsl.model.ObjectComment;
import org.obliq.dsl.model.ObjectField;
import org.obliq.dsl.model.ObjectTerm;
import org.obliq.dsl.model.OptionComment;
import org.obliq.dsl.model.Parentheses;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.dsl.syntax.Token;

/** Finds the lists whose items line up under the first, which shares a line with its opener. */
final class Alignment {
  private Alignment() {}

  /** The offset of such a list's first item, or -1 if this node is no such list. */
  static int firstItem(SyntaxTree tree, EObject node) {
    List<? extends EObject> items = items(node);
    // Arguments that have bodies would be pushed too far right.
    if (items.isEmpty()
        || (node instanceof Arguments
            && items.stream()
                .anyMatch(item -> item instanceof FunctionTerm || item instanceof ObjectTerm))) {
      return -1;
    }
    if (node instanceof ObjectTerm object && isBlock(tree, object)) {
      return -1;
    }
    int first = Nodes.start(items.get(0));
    if (node instanceof ObjectTerm object && (object.isProtected() || object.isSerialized())) {
      int index = tree.tokenAfter(Nodes.start(node)) + 1;
      while (tree.tokens().get(index).kind() == Token.Kind.COMMENT) {
        index++;
      }
      first = tree.tokens().get(index).start();
    }
    int start = first;
    boolean wraps =
        items.stream()
            .anyMatch(item -> Nodes.start(item) > start && beginsLine(tree, Nodes.start(item)));
    wraps |=
        items.get(0) instanceof ObjectField field
            && beginsLine(tree, Nodes.start(field.getValue()));
    return wraps && !beginsLine(tree, first) ? first : -1;
  }

  /** An object that is laid out like a body: its heading ends a line, or its brace begins one. */
  private static boolean isBlock(SyntaxTree tree, ObjectTerm object) {
    return !beginsLine(tree, Nodes.start(object))
        && (beginsLine(tree, Nodes.start(object.getFields().get(0)))
            || beginsLine(tree, Nodes.end(object) - 1));
  }

  /** Whether nothing but comments stands before a token on its line. */
  private static boolean beginsLine(SyntaxTree tree, int offset) {
    for (int i = tree.tokenAfter(offset); i > 0 && i < tree.tokens().size(); i--) {
      if (Nodes.startsLine(tree.text(), tree.tokens().get(i).start())) {
        return true;
      } else if (tree.tokens().get(i - 1).kind() != Token.Kind.COMMENT) {
        break;
      }
    }
    return false;
  }

  private static List<? extends EObject> items(EObject node) {
    if (node instanceof Arguments n) {
      return n.getTerms();
    } else if (node instanceof ArrayTerm n) {
      return n.getElements();
    } else if (node instanceof ObjectTerm n) {
      return n.getFields();
    } else if (node instanceof Parentheses n) {
      return n.getBody().getTerms();
    } else if (node instanceof DefinitionTerm n) {
      return n.getBindings();
    } else if (node instanceof OptionComment n) {
      return n.getFields();
    }
    return node instanceof ObjectComment n ? n.getFields() : List.of();
  }
}
