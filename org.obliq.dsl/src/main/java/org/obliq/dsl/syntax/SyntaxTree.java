package org.obliq.dsl.syntax;

import java.util.List;
import java.util.NavigableSet;
import java.util.function.IntUnaryOperator;
import org.eclipse.emf.ecore.EObject;
import org.obliq.dsl.model.Program;

/**
 * A parsed text. The model is whole even when the text is broken: a missing name or term is an
 * identifier with an empty text.
 *
 * @param tokens every token and comment, in order
 * @param pairs the brackets and constructs, in the order in which they close
 * @param assignments the references and suffixes that have a {@code :=}
 * @param flawed the offsets at which the parser had to guess, whether or not it reported that
 * @param soundEnd where the whole phrases before the first problem end
 */
public record SyntaxTree(
    String text,
    Program program,
    List<Token> tokens,
    List<Pair> pairs,
    List<EObject> assignments,
    List<SyntaxProblem> problems,
    NavigableSet<Integer> flawed,
    int soundEnd) {

  /** How deep brackets, constructs and types may nest. */
  public static final int MAX_NESTING = 2_000;

  /** An opener and its closer, which is empty if it is missing. */
  public record Pair(Token open, Token close) {}

  /** Parses a whole text, going on after errors. */
  public static SyntaxTree parse(String text) {
    Lines lines = new Lines(text);
    return parse(text, 0, offset -> lines.lineOf(offset) + 1, false);
  }

  /**
   * Parses from an offset to the first error, for the model alone: the token list is not filled.
   * {@code lineOf} numbers the lines in the message.
   */
  public static SyntaxTree parseToError(String text, int offset, IntUnaryOperator lineOf) {
    return parse(text, offset, lineOf, true);
  }

  private static SyntaxTree parse(
      String text, int offset, IntUnaryOperator lineOf, boolean stopsAtError) {
    TokenGuide guide = new TokenGuide(text, offset, lineOf, stopsAtError);
    return DeepStack.call(() -> GuidedParser.read(text, offset, guide));
  }

  /** The index of the first token that ends after an offset, or else the number of tokens. */
  public int tokenAfter(int offset) {
    int low = 0;
    int high = tokens.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (tokens.get(middle).end() > offset) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
