// A scanner and parser of stock lists, whose trees are surveyed and printed back.
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

public class Parser {
  static final int DOCUMENT_COUNT = 40;
  // Escapes keep the checksum the same whatever encoding the compiler assumes.
  static final char OPEN_QUOTE = '\u00ab', CLOSE_QUOTE = '\u00bb', MICRO = '\u00b5';
  static final char FIRST_ACCENTED = '\u00c0';
  static final String[] NAMES = {
    "bolt", "gr\u00f6\u00dfe", "shelf", "caf\u00e9", "weight", "\u044f\u0449\u0438\u043a",
    "origin", "batch", "\u5009\u5eab", "lid"
  };
  static final String[] UNITS = {"kg", "mm", "\u00b5m", "pcs"};
  static final String[] PHRASES = {
    "keep dry", "tr\u00e8s fragile", "this side \u2191", "5 \u20ac a dozen",
    "\u53d6\u6271\u6ce8\u610f", "see the manual"
  };

  static long mix(long hash, long n) { return (hash * 31 + n) % 1000000007; }

  static class ParseException extends RuntimeException {}

  static long hashText(String source) {
    long hash = 0;
    for (int i = 0; i < source.length(); i++) hash = mix(hash, source.charAt(i));
    return hash;
  }

  static boolean isBetween(int c, char low, char high) { return c >= low && c <= high; }
  static boolean isDigit(int c) { return isBetween(c, '0', '9'); }
  static boolean isBlank(int c) { return c == ' ' || c == '\n'; }
  static boolean isSymbol(int c) { return "{}[]=,;@/".indexOf(c) >= 0; }

  static boolean isLetter(int c) {
    return isBetween(c, 'a', 'z') || c == MICRO || c >= FIRST_ACCENTED;
  }

  record Token(String kind, String spelling) {}

  static class Scanner {
    final String source;
    int position = 0, line = 1;

    Scanner(String source) { this.source = source; }

    boolean atEnd() { return position >= source.length(); }
    char peek() { return atEnd() ? '\0' : source.charAt(position); }

    void advance() {
      if (peek() == '\n') line++;
      position++;
    }

    void skipWhile(IntPredicate test) {
      while (!atEnd() && test.test(peek())) advance();
    }

    String takeWhile(IntPredicate test) {
      int start = position;
      skipWhile(test);
      return source.substring(start, position);
    }

    void skipLayout() {
      while (true) {
        skipWhile(Parser::isBlank);
        if (peek() != '#') break;
        skipWhile(c -> c != '\n');
      }
    }

    Token quoted() {
      advance();
      String content = takeWhile(c -> c != CLOSE_QUOTE && c != '\n');
      if (peek() != CLOSE_QUOTE) throw new ParseException();
      advance();
      return new Token("quote", content);
    }

    Token symbol() {
      String spelling = source.substring(position, position + 1);
      advance();
      return new Token(spelling, spelling);
    }

    Token next() {
      skipLayout();
      char c = peek();
      if (atEnd()) return new Token("end", "");
      if (isDigit(c)) return new Token("number", takeWhile(Parser::isDigit));
      if (isLetter(c)) return new Token("name", takeWhile(Parser::isLetter));
      if (c == OPEN_QUOTE) return quoted();
      if (isSymbol(c)) return symbol();
      throw new ParseException();
    }
  }

  static <T> String joinAll(List<T> items, String separator, Function<T, String> show) {
    StringBuilder result = new StringBuilder();
    for (int i = 0; i < items.size(); i++) {
      if (i > 0) result.append(separator);
      result.append(show.apply(items.get(i)));
    }
    return result.toString();
  }

  interface Node {
    void visit(Survey survey, int depth);
    String show(String indent);
  }

  record Amount(int count, String unit) implements Node {
    public void visit(Survey survey, int depth) { survey.total += count; }

    public String show(String indent) {
      return unit.isEmpty() ? Integer.toString(count) : count + " " + unit;
    }
  }

  record Note(String content) implements Node {
    public void visit(Survey survey, int depth) { survey.letters += content.length(); }
    public String show(String indent) { return OPEN_QUOTE + content + CLOSE_QUOTE; }
  }

  record Flag(boolean isSet) implements Node {
    public void visit(Survey survey, int depth) { if (isSet) survey.flags++; }
    public String show(String indent) { return isSet ? "yes" : "no"; }
  }

  record Link(List<String> path) implements Node {
    public void visit(Survey survey, int depth) {
      if (survey.root.defines(path.get(0))) survey.links += path.size();
    }

    public String show(String indent) { return "@" + joinAll(path, "/", name -> name); }
  }

  record ListNode(List<Node> items) implements Node {
    public void visit(Survey survey, int depth) {
      for (Node item : items) item.visit(survey, depth + 1);
    }

    public String show(String indent) {
      return "[" + joinAll(items, ", ", item -> item.show(indent)) + "]";
    }
  }

  record Entry(String name, Node value) implements Node {
    public void visit(Survey survey, int depth) { survey.reach(depth); value.visit(survey, depth); }
    public String show(String indent) { return indent + name + " = " + value.show(indent) + ";\n"; }
  }

  record Group(List<Entry> entries) implements Node {
    boolean defines(String name) {
      for (Entry entry : entries) {
        if (entry.name().equals(name)) return true;
      }
      return false;
    }

    public void visit(Survey survey, int depth) {
      for (Entry entry : entries) entry.visit(survey, depth + 1);
    }

    public String show(String indent) {
      String inner = indent + "  ";
      return "{\n" + joinAll(entries, "", entry -> entry.show(inner)) + indent + "}";
    }
  }

  static class Survey {
    final Group root;
    int total, letters, flags, links, deepest;

    Survey(Group root) { this.root = root; }

    void reach(int depth) { if (depth > deepest) deepest = depth; }
    long digest() { return mix(mix(mix(mix(total, letters), flags), links), deepest); }
  }

  static class DocumentParser {
    final Scanner scanner;
    Token token = new Token("start", "");

    DocumentParser(Scanner scanner) { this.scanner = scanner; }

    boolean sees(String kind) { return token.kind().equals(kind); }

    String expect(String kind) {
      if (!sees(kind)) throw new ParseException();
      String spelling = token.spelling();
      token = scanner.next();
      return spelling;
    }

    boolean accept(String kind) {
      if (!sees(kind)) return false;
      expect(kind);
      return true;
    }

    <T> List<T> separated(String separator, Supplier<T> parseItem) {
      List<T> items = new ArrayList<>();
      do {
        items.add(parseItem.get());
      } while (accept(separator));
      return items;
    }

    Node amount() {
      int count = Integer.parseInt(expect("number"));
      return new Amount(count, sees("name") ? expect("name") : "");
    }

    Node flag() {
      String word = expect("name");
      if (!word.equals("yes") && !word.equals("no")) throw new ParseException();
      return new Flag(word.equals("yes"));
    }

    Node link() {
      expect("@");
      return new Link(separated("/", () -> expect("name")));
    }

    Node list() {
      expect("[");
      List<Node> items = separated(",", this::value);
      expect("]");
      return new ListNode(items);
    }

    Entry entry() {
      String name = expect("name");
      expect("=");
      Node value = value();
      expect(";");
      return new Entry(name, value);
    }

    Group group() {
      expect("{");
      List<Entry> entries = new ArrayList<>();
      while (!accept("}")) entries.add(entry());
      return new Group(entries);
    }

    Node value() {
      if (sees("number")) return amount();
      if (sees("quote")) return new Note(expect("quote"));
      if (sees("@")) return link();
      if (sees("[")) return list();
      if (sees("{")) return group();
      return flag();
    }

    Group document() {
      expect("start");
      Group root = group();
      expect("end");
      return root;
    }
  }

  static class Author {
    long state;

    Author(long seed) { state = seed; }

    int below(int limit) {
      state = state * 48271 % 2147483647;
      return (int) (state % limit);
    }

    String pick(String... choices) { return choices[below(choices.length)]; }

    String value(int depth) {
      return switch (below(depth == 0 ? 5 : 8)) {
        case 0 -> Integer.toString(below(10000));
        case 1 -> below(500) + pick(UNITS);
        case 2 -> OPEN_QUOTE + pick(PHRASES) + CLOSE_QUOTE;
        case 3 -> pick("yes", "no");
        case 4 -> "@" + pick(NAMES) + "/" + pick(NAMES);
        case 5 -> list(depth - 1);
        default -> group(depth - 1);
      };
    }

    String list(int depth) {
      StringBuilder result = new StringBuilder("[").append(value(depth));
      for (int left = below(5); left > 0; left--) result.append(" ,").append(value(depth));
      return result.append("]").toString();
    }

    String group(int depth) {
      StringBuilder result = new StringBuilder("{");
      for (int left = 3 + below(4); left > 0; left--) {
        result.append(pick(NAMES)).append("=").append(value(depth)).append(";\n");
        if (below(6) == 0) result.append("# ").append(pick(PHRASES)).append("\n");
      }
      return result.append("}").toString();
    }

    String damage(String source) {
      int at = below(source.length());
      return source.substring(0, at) + pick("?", "\u00ab", "]", "=") + source.substring(at);
    }
  }

  /** A faulty document counts as the line of its first error. */
  static long digest(String source) {
    Scanner scanner = new Scanner(source);
    try {
      Group root = new DocumentParser(scanner).document();
      Survey survey = new Survey(root);
      root.visit(survey, 0);
      return mix(survey.digest(), hashText(root.show("")));
    } catch (ParseException e) {
      return scanner.line;
    }
  }

  static long work() {
    Author author = new Author(4711);
    long hash = 0;
    for (int i = 0; i < DOCUMENT_COUNT; i++) {
      String source = author.group(3);
      hash = mix(hash, digest(source));
      hash = mix(hash, digest(author.damage(source)));
    }
    return hash;
  }

  public static void main(String[] args) {
    Harness.measure(args, Parser::work, 706087159L);
  }
}
