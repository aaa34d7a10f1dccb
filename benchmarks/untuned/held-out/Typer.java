/* Type inference for generated programs in a small functional language. */
import java.util.HashMap;
import java.util.Map;

public final class Typer {
  static final int DEFINITION_COUNT = 500;

  // Ill-typed input is an ordinary outcome and needs no stack trace.
  static final class Mismatch extends RuntimeException {
    Mismatch() { super("type error", null, false, false); }
  }

  static final class Author {
    private long state;

    Author(long seed) { state = seed; }

    int below(int limit) {
      state = (state * 40692 + 11) % 2147483399;
      return (int) (state % limit);
    }

    String local(int index) { return "x" + index; }

    String leaf(int locals) {
      return locals > 0 && below(4) > 0 ? local(below(locals)) : Integer.toString(below(100));
    }

    String call(int depth, int locals) {
      String[] names = {"pair", "pair", "pair", "cons", "choose", "const", "add", "apply"};
      String name = names[below(names.length)];
      String first = term(depth, locals);
      return "(" + name + " " + first + " " + term(depth, locals) + ")";
    }

    String function(int depth, int locals) {
      return "(fn " + local(locals) + " . " + term(depth, locals + 1) + ")";
    }

    String binding(int depth, int locals) {
      String value = term(depth, locals);
      return "(let " + local(locals) + " = " + value + " in " + term(depth, locals + 1) + ")";
    }

    String term(int depth, int locals) {
      int choice = below(10);
      if (depth == 0) return leaf(locals);
      if (choice < 4) return call(depth - 1, locals);
      if (choice < 6) return function(depth - 1, locals);
      if (choice < 9) return binding(depth - 1, locals);
      return "(single " + term(depth - 1, locals) + ")";
    }
  }

  interface CharTest { boolean holds(char c); }

  static boolean isDigit(char c) { return c >= '0' && c <= '9'; }
  static boolean isLetter(char c) { return c >= 'a' && c <= 'z'; }
  static boolean isWordPart(char c) { return isLetter(c) || isDigit(c); }
  static boolean isBlank(char c) { return c == ' '; }

  static final class Scanner {
    private final String source;
    private int position;

    Scanner(String source) { this.source = source; }
    boolean atEnd() { return position >= source.length(); }
    boolean sees(CharTest test) { return !atEnd() && test.holds(source.charAt(position)); }
    void skip(CharTest test) { while (sees(test)) position++; }

    String next() {
      skip(Typer::isBlank);
      int start = position;
      if (sees(Typer::isWordPart)) skip(Typer::isWordPart);
      else if (!atEnd()) position++;
      return source.substring(start, position);
    }
  }

  sealed interface Term {}
  record Numeral(int value) implements Term {}
  record Name(String name) implements Term {}
  record Function(String name, Term body) implements Term {}
  record Call(Term callee, Term argument) implements Term {}
  record Binding(String name, Term value, Term body) implements Term {}

  static final class Parser {
    private final Scanner scanner;
    private String token;

    Parser(Scanner scanner) {
      this.scanner = scanner;
      token = scanner.next();
    }

    String take() {
      String taken = token;
      token = scanner.next();
      return taken;
    }

    boolean accept(String wanted) {
      if (!token.equals(wanted)) return false;
      take();
      return true;
    }

    void expect(String wanted) {
      if (!accept(wanted)) throw new IllegalArgumentException("expected " + wanted);
    }

    boolean atCloser() { return token.equals(")") || token.equals("in") || token.isEmpty(); }

    Term term() {
      if (accept("fn")) return function();
      if (accept("let")) return binding();
      return application();
    }

    Term function() {
      String name = take();
      expect(".");
      return new Function(name, term());
    }

    Term binding() {
      String name = take();
      expect("=");
      Term value = term();
      expect("in");
      return new Binding(name, value, term());
    }

    Term application() {
      Term term = atom();
      while (!atCloser()) term = new Call(term, atom());
      return term;
    }

    Term atom() {
      if (accept("(")) {
        Term inner = term();
        expect(")");
        return inner;
      }
      return isDigit(token.charAt(0)) ? new Numeral(Integer.parseInt(take())) : new Name(take());
    }
  }

  interface Type {
    Type resolved();
    void admit(Unknown unknown);
    Type instance(Checker checker, int level, Map<Unknown, Type> copies);
    int digest(Map<Unknown, Integer> numbers);
  }

  record Compound(String name, Type... parts) implements Type {
    public Type resolved() { return this; }
    public void admit(Unknown unknown) { for (Type part : parts) part.resolved().admit(unknown); }

    public Type instance(Checker checker, int level, Map<Unknown, Type> copies) {
      Type[] copied = new Type[parts.length];
      for (int i = 0; i < parts.length; i++) {
        copied[i] = parts[i].resolved().instance(checker, level, copies);
      }
      return new Compound(name, copied);
    }

    public int digest(Map<Unknown, Integer> numbers) {
      int hash = name.length();
      for (Type part : parts) hash = (hash * 37 + part.resolved().digest(numbers)) % 999983;
      return hash;
    }
  }

  // An unknown's level is the depth of the outermost let that can see it.
  static final class Unknown implements Type {
    private int level;
    private Type solution;

    Unknown(int level) { this.level = level; }
    public Type resolved() { return solution == null ? this : solution.resolved(); }

    void solve(Type type) {
      type.admit(this);
      solution = type;
    }

    public void admit(Unknown unknown) {
      if (this == unknown) throw new Mismatch();
      if (level > unknown.level) level = unknown.level;
    }

    public Type instance(Checker checker, int schemeLevel, Map<Unknown, Type> copies) {
      if (level <= schemeLevel) return this;
      if (!copies.containsKey(this)) copies.put(this, checker.fresh());
      return copies.get(this);
    }

    public int digest(Map<Unknown, Integer> numbers) {
      if (!numbers.containsKey(this)) numbers.put(this, 10 + numbers.size());
      return numbers.get(this);
    }
  }

  static final Type INTEGER = new Compound("int");

  static Type listOf(Type element) { return new Compound("list", element); }
  static Type arrow(Type from, Type result) { return new Compound("arrow", from, result); }

  static Type binary(Type first, Type second, Type result) {
    return arrow(first, arrow(second, result));
  }

  static void unify(Type left, Type right) {
    Type a = left.resolved(), b = right.resolved();
    if (a == b) return;
    if (a instanceof Unknown unknown) {
      unknown.solve(b);
    } else if (b instanceof Unknown unknown) {
      unknown.solve(a);
    } else {
      Compound first = (Compound) a, second = (Compound) b;
      if (!first.name.equals(second.name)) throw new Mismatch();
      for (int i = 0; i < first.parts.length; i++) unify(first.parts[i], second.parts[i]);
    }
  }

  record Scheme(Type shape, int level) {
    Type instance(Checker checker) {
      return shape.resolved().instance(checker, level, new HashMap<>());
    }
  }

  interface Environment { Scheme find(String wanted); }

  record Scope(String name, Scheme scheme, Environment outer) implements Environment {
    public Scheme find(String wanted) { return name.equals(wanted) ? scheme : outer.find(wanted); }
  }

  static final class Prelude implements Environment {
    private final Map<String, Scheme> schemes = new HashMap<>();

    Prelude() {
      Type a = new Unknown(1), b = new Unknown(1);
      define("pair", binary(a, b, new Compound("product", a, b)));
      define("cons", binary(a, listOf(a), listOf(a)));
      define("single", arrow(a, listOf(a)));
      define("choose", binary(a, a, a));
      define("const", binary(a, b, a));
      define("add", binary(INTEGER, INTEGER, INTEGER));
      define("apply", binary(arrow(a, b), a, b));
    }

    private void define(String name, Type shape) { schemes.put(name, new Scheme(shape, 0)); }
    public Scheme find(String wanted) { return schemes.get(wanted); }
  }

  static final class Checker {
    private int level;
    int unknowns;

    Type fresh() {
      unknowns++;
      return new Unknown(level);
    }

    Type infer(Term term, Environment scope) {
      if (term instanceof Numeral) return INTEGER;
      if (term instanceof Name name) return scope.find(name.name()).instance(this);
      if (term instanceof Function function) return inferFunction(function, scope);
      if (term instanceof Call call) return inferCall(call, scope);
      return inferBinding((Binding) term, scope);
    }

    Type inferFunction(Function function, Environment scope) {
      Type parameter = fresh();
      Scope inner = new Scope(function.name(), new Scheme(parameter, level), scope);
      return arrow(parameter, infer(function.body(), inner));
    }

    Type inferCall(Call call, Environment scope) {
      Type callee = infer(call.callee(), scope);
      Type argument = infer(call.argument(), scope);
      Type result = fresh();
      unify(callee, arrow(argument, result));
      return result;
    }

    Type inferBinding(Binding binding, Environment scope) {
      level++;
      Type value = infer(binding.value(), scope);
      level--;
      return infer(binding.body(), new Scope(binding.name(), new Scheme(value, level), scope));
    }
  }

  static int verdict(String source, Prelude prelude) {
    Term term = new Parser(new Scanner(source)).term();
    Checker checker = new Checker();
    try {
      return checker.infer(term, prelude).resolved().digest(new HashMap<>());
    } catch (Mismatch mismatch) {
      return checker.unknowns;
    }
  }

  static long work() {
    Author author = new Author(77);
    Prelude prelude = new Prelude();
    long checksum = 0;
    for (int i = 0; i < DEFINITION_COUNT; i++) {
      checksum = (checksum * 31 + verdict(author.function(3, 0), prelude)) % 1000000007;
    }
    return checksum;
  }

  public static void main(String[] args) {
    Harness.measure(args, Typer::work, 98742260L);
  }
}
