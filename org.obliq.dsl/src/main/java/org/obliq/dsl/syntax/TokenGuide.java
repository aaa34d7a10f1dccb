package org.obliq.dsl.syntax;

import static org.obliq.dsl.parser.antlr.internal.InternalObliqParser.EOF;
import static org.obliq.dsl.parser.antlr.internal.InternalObliqParser.RULE_CHAR;
import static org.obliq.dsl.parser.antlr.internal.InternalObliqParser.RULE_ID;
import static org.obliq.dsl.parser.antlr.internal.InternalObliqParser.RULE_INT;
import static org.obliq.dsl.parser.antlr.internal.InternalObliqParser.RULE_KEYWORD_AS_NAME;
import static org.obliq.dsl.parser.antlr.internal.InternalObliqParser.RULE_REAL;
import static org.obliq.dsl.parser.antlr.internal.InternalObliqParser.RULE_SYMBOL;
import static org.obliq.dsl.parser.antlr.internal.InternalObliqParser.RULE_TEXT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.antlr.runtime.CommonToken;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.parser.antlr.internal.InternalObliqParser;
import org.obliq.dsl.syntax.Token.Kind;

/**
 * Hands the generated parser one token at a time, and only tokens that it can take.
 *
 * <p>It decides what is a keyword, and it mends errors by skipping tokens or supplying empty ones.
 * So the parser never fails, and every tree is whole: a missing name or term is an empty name.
 */
final class TokenGuide {
  /** What to supply for a missing token: each brings the phrase nearer to its end. */
  private static final List<String> SUPPLIES =
      List.of(") ] } end then do to of until in = => else ; , * : module".split(" ", -1));

  /** How many good tokens must follow an error before another is worth reporting. */
  private static final int SETTLING_TOKENS = 3;

  /** A file with more is hardly Obliq at all. */
  private static final int MOST_PROBLEMS = 200;

  private final Scanner scanner;
  private final boolean stopsAtError;
  private final Brackets brackets;
  private final Complaints complaints;
  private final List<Token> ahead = new ArrayList<>();
  private final List<Token> tokens = new ArrayList<>();
  private final List<SyntaxProblem> problems = new ArrayList<>();
  private final NavigableSet<Integer> flawed = new TreeSet<>();
  private final String text;

  /** The separators that trials have shown to be missing, by the offset of the name after each. */
  private final Map<Integer, String> missing;

  private final List<Separators.Suspect> suspects = new ArrayList<>();

  /** The latest name in this phrase that began a line and was read as an operator, or -1. */
  private int doubtfulOperator = -1;

  private Token previous;
  private int soundEnd;
  private boolean stopped;
  private boolean phraseHasError;
  private int tokensSinceError = SETTLING_TOKENS;

  TokenGuide(
      String text,
      int offset,
      IntUnaryOperator lineOf,
      boolean stopsAtError,
      Map<Integer, String> missing) {
    this.text = text;
    this.missing = new HashMap<>(missing);
    this.scanner = new Scanner(text, offset);
    this.stopsAtError = stopsAtError;
    this.brackets = new Brackets(text);
    this.complaints = new Complaints(brackets, lineOf);
    this.previous = new Token(Kind.DELIMITER, offset, "", null);
  }

  /**
   * The next token, which is one of those expected.
   *
   * @param awaited whether some unfinished rule could go on with a type of token
   */
  CommonToken next(Expected expected, IntPredicate awaited) {
    if (expected.startsPhrase()) {
      phraseHasError = false;
      doubtfulOperator = -1;
      soundEnd = problems.isEmpty() ? previous.end() : soundEnd;
    } else if ((previous.is(",") || previous.is(";")) && expected.has(previous.text())) {
      expected.types().clear(Vocabulary.typeOf(previous.text()));
    }
    while (true) {
      Token raw = current();
      int type = typeOf(raw, expected);
      Token token = raw.kind() != Kind.DELIMITER && isKeyword(type) ? raw.as(Kind.KEYWORD) : raw;
      if (type == EOF && expected.startsPhrase()) {
        return new CommonToken(EOF);
      } else if (expected.has(type)) {
        String separator = type == RULE_ID ? separatorBefore(token, expected) : null;
        return separator == null ? accept(token, type, expected) : supply(separator, expected);
      } else if (!phraseHasError && tokensSinceError >= SETTLING_TOKENS && !stopped) {
        report(complaints.about(token, previous, expected));
        if (doubtfulOperator >= 0 && type != EOF) {
          suspects.add(new Separators.Suspect(doubtfulOperator, token.start()));
        }
      }
      if (stopped && type != EOF) {
        continue;
      }
      tokensSinceError = 0;
      if (type == EOF || (!expected.startsPhrase() && belongsOutside(token, awaited))) {
        return supplyAny(expected);
      } else if (expected.followsTerm() && startsTerm(token)) {
        return expected.has(";") ? supply(";", expected) : supplySeparator(expected);
      }
      flawed.add(token.start());
      tokens.add(token);
      ahead.remove(0);
    }
  }

  /** Reports and gives the separator that is known to be missing before a name. */
  private @Nullable String separatorBefore(Token name, Expected expected) {
    if (!expected.followsTerm()
        || !Nodes.startsLine(text, name.start())
        || name.text().matches("is|isnot|and|or")) {
      return null;
    }
    String separator = missing.remove(name.start());
    if (separator == null && expected.has(";") && List.of("_", ".", ":=").contains(peek(1))) {
      separator = ";";
    }
    if (separator == null || !expected.has(separator)) {
      doubtfulOperator = name.start();
      return null;
    }
    String message =
        "expected '%s' after this; without it, the '%s' that follows is read as an infix operator"
            .formatted(separator, name.text());
    Edit cure = Edit.insert(previous.end(), separator);
    boolean hadError = phraseHasError;
    report(new SyntaxProblem(previous.start(), previous.end(), message, false, cure));
    phraseHasError = hadError;
    return separator;
  }

  /** Reports an error at the last token, and ends the input there. */
  void refuse(String message) {
    if (!stopped) {
      report(new SyntaxProblem(previous.start(), previous.end(), message, false));
      stopped = true;
    }
  }

  private CommonToken accept(Token token, int type, Expected expected) {
    ahead.remove(0);
    if (!stopsAtError) {
      tokens.add(token);
    }
    if (isKeyword(type)) {
      brackets.pass(token.text(), token, expected);
    }
    previous = token;
    tokensSinceError++;
    return forParser(type, token);
  }

  private boolean belongsOutside(Token token, IntPredicate awaited) {
    if (Brackets.isCloser(token)) {
      return brackets.awaits(token);
    }
    boolean continuesConstruct = token.kind() == Kind.KEYWORD && !startsTerm(token);
    return (continuesConstruct || token.is(";") || token.is(","))
        && awaited.test(Vocabulary.typeOf(token.text()));
  }

  private static boolean startsTerm(Token token) {
    return switch (token.kind()) {
      case INT, REAL, CHAR, TEXT -> true;
      default ->
          (!Brackets.closerOf(token.text()).isEmpty() && !token.is("alias") && !token.is("Option"))
              || List.of("let", "var", "ok", "true", "false", "clone", "exit", "raise", "exception")
                  .contains(token.text());
    };
  }

  private CommonToken supplySeparator(Expected expected) {
    return expected.has(",") ? supply(",", expected) : supplyAny(expected);
  }

  private CommonToken supplyAny(Expected expected) {
    for (String spelling : SUPPLIES) {
      if (expected.has(spelling)) {
        return supply(spelling, expected);
      }
    }
    return expected.has(RULE_ID) ? forParser(RULE_ID, gap()) : supply("(", expected);
  }

  private CommonToken supply(String spelling, Expected expected) {
    previous = gap();
    brackets.pass(spelling, previous, expected);
    return forParser(Vocabulary.typeOf(spelling), previous);
  }

  private Token gap() {
    flawed.add(previous.end() - 1);
    return new Token(Kind.DELIMITER, previous.end(), "", null);
  }

  static CommonToken forParser(int type, Token token) {
    CommonToken result = new CommonToken(type, token.text());
    result.setStartIndex(token.start());
    result.setStopIndex(token.end() - 1);
    return result;
  }

  private void report(SyntaxProblem problem) {
    if (problems.size() < MOST_PROBLEMS) {
      problems.add(problem);
    }
    flawed.add(problem.start());
    phraseHasError = true;
    stopped = stopsAtError;
  }

  /** The first token that the parser has to deal with, with lexical flaws reported. */
  private Token current() {
    while (!stopped) {
      Token token = scanned(0);
      Token.Flaw flaw = token.flaw();
      if (flaw != null) {
        int end = flaw.incomplete() ? flaw.offset() + 1 : token.end();
        report(new SyntaxProblem(flaw.offset(), end, flaw.message(), flaw.incomplete()));
        ahead.set(0, new Token(token.kind(), token.start(), token.text(), null));
      } else if (token.kind() == Kind.COMMENT || token.kind() == Kind.ILLEGAL) {
        tokens.add(ahead.remove(0));
      } else {
        return token;
      }
    }
    return gap().as(Kind.END_OF_INPUT);
  }

  private Token scanned(int index) {
    while (ahead.size() <= index) {
      ahead.add(scanner.next());
    }
    return ahead.get(index);
  }

  /** The spelling of a later token, where 1 is the one after the current. */
  private String peek(int distance) {
    int index = 0;
    for (int left = distance; left > 0; ) {
      left -= scanned(++index).kind() == Kind.COMMENT ? 0 : 1;
    }
    return scanned(index).text();
  }

  private static boolean isKeyword(int type) {
    return type > 0 && InternalObliqParser.tokenNames[type].charAt(0) == '\'';
  }

  private int typeOf(Token token, Expected expected) {
    return switch (token.kind()) {
      case INT -> RULE_INT;
      case REAL -> RULE_REAL;
      case CHAR -> RULE_CHAR;
      case TEXT -> RULE_TEXT;
      case END_OF_INPUT -> EOF;
      case WORD -> typeOfName(token.text(), RULE_ID, expected);
      case SYMBOL -> typeOfName(token.text(), RULE_SYMBOL, expected);
      default -> Vocabulary.typeOf(token.text());
    };
  }

  private int typeOfName(String spelling, int plain, Expected expected) {
    int keyword = Vocabulary.typeOf(spelling);
    if (keyword == Vocabulary.NONE || Vocabulary.isSoft(spelling)) {
      return expected.has(keyword) ? keyword : plain;
    } else if (!expected.takesAnyName()) {
      return keyword;
    } else if (expected.has(keyword)) {
      return headsFieldOrArm(spelling, expected) ? RULE_KEYWORD_AS_NAME : keyword;
    }
    boolean typeIsMissing = expected.startsType() && (plain != RULE_ID || spelling.equals("end"));
    return typeIsMissing ? keyword : RULE_KEYWORD_AS_NAME;
  }

  /** Tells the names in <code>{protected => 1}</code> and {@code of end(x) => x} from keywords. */
  private boolean headsFieldOrArm(String spelling, Expected expected) {
    boolean arm = expected.has("else");
    return switch (peek(1)) {
      case ":" -> true;
      case "=>" -> arm || !spelling.equals("end");
      case "(" -> arm && (peek(3).equals(":") || (peek(3).equals(")") && peek(4).equals("=>")));
      default -> false;
    };
  }

  NavigableSet<Integer> flawed() {
    return flawed;
  }

  List<Separators.Suspect> suspects() {
    return suspects;
  }

  int soundEnd() {
    return soundEnd;
  }

  List<Token> tokens() {
    return tokens;
  }

  List<SyntaxProblem> problems() {
    return problems;
  }

  List<SyntaxTree.Pair> pairs() {
    return brackets.pairs();
  }
}
