package org.obliq.dsl.format;

import org.eclipse.emf.ecore.EObject;
import org.obliq.dsl.model.ArrowComment;
import org.obliq.dsl.model.IndexSuffix;
import org.obliq.dsl.model.Parentheses;
import org.obliq.dsl.model.TermStatement;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.dsl.syntax.Token;

/** Decides whether a space goes between two tokens on a line. Each comes with its owner. */
final class Spacing {
  private Spacing() {}

  static boolean between(Token left, EObject leftOwner, Token right, EObject rightOwner) {
    return !(clingsRight(left, leftOwner) || clingsLeft(right, rightOwner))
        || Scanner.wouldMerge(left.text(), right.text());
  }

  private static boolean clingsRight(Token token, EObject owner) {
    return token.is("(")
        || token.is("[")
        || token.is("{")
        || token.is("-")
        || clingsBothWays(token, owner);
  }

  private static boolean clingsLeft(Token token, EObject owner) {
    if (token.is("(")) {
      return !(owner instanceof Parentheses || owner instanceof ArrowComment);
    } else if (token.is("[")) {
      return owner instanceof IndexSuffix;
    }
    return token.is(")")
        || token.is("]")
        || token.is("}")
        || token.is(",")
        || token.is(";")
        || token.is(":")
        || clingsBothWays(token, owner);
  }

  private static boolean clingsBothWays(Token token, EObject owner) {
    return token.is(".")
        || token.is("_")
        || token.is("*")
        || token.is("->")
        || (token.is("=>") && owner instanceof ArrowComment)
        || (token.is("!") && owner instanceof TermStatement);
  }
}
