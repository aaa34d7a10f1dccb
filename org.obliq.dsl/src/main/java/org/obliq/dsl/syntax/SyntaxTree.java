package org.obliq.dsl.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.antlr.runtime.CommonToken;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.Program;

/**
 * A parsed text. The model is whole even when the text is broken: a missing name or term is an
 * identifier with an empty text.
 *
 * @param tokens every token and comment, in order
 * @param pairs the brackets and constructs, in the order in which they close
 * @param flawed the offsets at which the parser had to guess, whether or not it reported that
 * @param soundEnd where the whole phrases before the first problem end
 */
public record SyntaxTree(
    String text,
    Program program,
    List<Token> tokens,
    List<Pair> pairs,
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
    return parse(text, 0, offset -> lines.lineOf(offset) + 1, false, token -> {});
  }

  /** The tokens that the generated parser takes for a text, with those that mend its errors. */
  public static List<CommonToken> parserTokens(String text) {
    List<CommonToken> fed = new ArrayList<>();
    parse(
        text,
        0,
        offset -> 0,
        false,
        token -> {
          if (token == null) {
            fed.clear();
          } else {
            fed.add(token);
          }
        });
    return fed;
  }

  /**
   * Parses from an offset to the first error, for the model alone: the token list is not filled.
   * {@code lineOf} numbers the lines in the message.
   */
  public static SyntaxTree parseToError(String text, int offset, IntUnaryOperator lineOf) {
    return parse(text, offset, lineOf, true, token -> {});
  }

  /** {@code fed} hears of each token, and of null when the parse begins again. */
  private static SyntaxTree parse(
      String text,
      int offset,
      IntUnaryOperator lineOf,
      boolean stopsAtError,
      Consumer<@Nullable CommonToken> fed) {
    TokenGuide guide = new TokenGuide(text, offset, lineOf, stopsAtError, Map.of());
    SyntaxTree tree = DeepStack.call(() -> GuidedParser.read(text, offset, guide, fed));
    if (guide.suspects().isEmpty()) {
      return tree;
    }
    Map<Integer, String> missing =
        Separators.missing(
            guide.suspects(),
            stopsAtError ? 1 : Integer.MAX_VALUE,
            supplied -> {
              TokenGuide trial = new TokenGuide(text, offset, lineOf, false, supplied);
              DeepStack.call(() -> GuidedParser.read(text, offset, trial, token -> {}));
              return trial;
            });
    if (missing.isEmpty()) {
      return tree;
    }
    fed.accept(null);
    TokenGuide mended = new TokenGuide(text, offset, lineOf, stopsAtError, missing);
    return DeepStack.call(() -> GuidedParser.read(text, offset, mended, fed));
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
