package org.obliq.dsl.syntax;

import org.eclipse.emf.ecore.EObject;
import org.obliq.dsl.model.Identifier;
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

  /** {@code x}, or {@code m_x} when qualified. */
  public static String spelling(Reference reference) {
    String name = reference.getName().getText();
    return reference.getMember() == null ? name : name + "_" + reference.getMember().getText();
  }

  /** Whether a word of a phrase is a text literal rather than a name. */
  public static boolean isQuoted(Identifier word) {
    return word.getText().startsWith("\"");
  }

  /** A word of a phrase, less its quotes. */
  public static String unquoted(Identifier word) {
    return isQuoted(word) ? Literals.unquote(word.getText()) : word.getText();
  }

  /** The file that {@code load} reads for this word. */
  public static String fileName(Identifier word) {
    return isQuoted(word) ? unquoted(word) : word.getText() + ".obl";
  }

  /** Where the {@code :=} of an assignment or update stands. */
  public static int assignment(EObject object) {
    return Extent.of(object).assignment();
  }
}
