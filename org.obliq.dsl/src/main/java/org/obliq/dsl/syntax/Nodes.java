package org.obliq.dsl.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.obliq.dsl.model.Block;
import org.obliq.dsl.model.ForTerm;
import org.obliq.dsl.model.ForeachTerm;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.LoopTerm;
import org.obliq.dsl.model.Reference;

/** Where model objects stand in the text, and how names are spelt. */
public final class Nodes {
  private Nodes() {}

  public static int start(EObject object) {
    return Extent.of(object).start();
  }

  public static int end(EObject object) {
    return Extent.of(object).end();
  }

  /** The objects directly inside this one, in the order of the text. */
  public static List<EObject> children(EObject object) {
    List<EObject> children = new ArrayList<>();
    for (EObject child : object.eContents()) {
      children.add(child);
    }
    children.sort(Comparator.comparingInt(Nodes::start).thenComparingInt(Nodes::end));
    return children;
  }

  /** The innermost object that covers the character at an offset. */
  public static EObject at(EObject root, int offset) {
    for (EObject child : root.eContents()) {
      if (start(child) <= offset && offset < end(child)) {
        return at(child, offset);
      }
    }
    return root;
  }

  /** Whether only blanks stand before an offset on its line. */
  public static boolean startsLine(String text, int offset) {
    int at = offset;
    while (at > 0 && Scanner.isBlank(text.charAt(at - 1))) {
      if (Scanner.isLineEnd(text.charAt(--at))) {
        return true;
      }
    }
    return at == 0;
  }

  /** {@code x}, or {@code m_x} when qualified. */
  public static String spelling(Reference reference) {
    String name = reference.getName().getText();
    return reference.getMember() == null ? name : name + "_" + reference.getMember().getText();
  }

  /** The {@code x} of {@code x} or {@code m_x}. */
  public static Identifier lastName(Reference reference) {
    return reference.getMember() == null ? reference.getName() : reference.getMember();
  }

  /** Whether a word of a phrase is a text literal rather than a name. */
  public static boolean isQuoted(Identifier word) {
    return word.getText().startsWith("\"");
  }

  /** A word of a phrase, less its quotes. */
  public static String unquoted(Identifier word) {
    return isQuoted(word) ? LiteralValues.unquote(word.getText()) : word.getText();
  }

  /** The file that {@code load} reads for this word. */
  public static String fileName(Identifier word) {
    return isQuoted(word) ? unquoted(word) : word.getText() + ".obl";
  }

  /** Where the {@code :=} of an assignment or update stands. */
  public static int assignment(EObject object) {
    return Extent.of(object).assignment();
  }

  public static boolean isLoopBody(EObject node) {
    EObject outer = node.eContainer();
    return node instanceof Block
        && (outer instanceof LoopTerm || outer instanceof ForTerm || outer instanceof ForeachTerm);
  }
}
