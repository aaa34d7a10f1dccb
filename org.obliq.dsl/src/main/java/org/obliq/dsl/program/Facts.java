package org.obliq.dsl.program;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.syntax.LiteralValues;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.dsl.syntax.Token;
import org.obliq.dsl.syntax.Vocabulary;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.Types;

/**
 * What a file loads, exports, defines and updates. These are read from its tokens alone, so that
 * they are cheap enough to know of every file in a workspace.
 */
public final class Facts {
  private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "/", "%");
  private static final Set<String> LOGIC =
      Set.of("<", ">", "<=", ">=", "is", "isnot", "and", "or", "andif", "orif");
  private static final Set<String> PHRASES = Set.of("load", "import", "module");
  private static final int LONGEST_OPERAND = 200;

  /** The names of the files that it loads or imports. */
  public final Set<String> loads = new LinkedHashSet<>();

  /** The libraries that its modules make. */
  public final Set<String> modules = new HashSet<>();

  /** The names that a {@code let}, {@code var} or {@code type} may introduce. */
  public final Set<String> definitions = new HashSet<>();

  /** The fields of its objects and types, and the tags of its options. */
  public final Set<String> members = new HashSet<>();

  /** Each {@code lib_name} that it mentions. */
  public final Set<String> qualified = new HashSet<>();

  public final Set<String> libraries = new HashSet<>();
  public final Set<String> exports = new HashSet<>();
  public final Set<String> imports = new HashSet<>();

  /** What it assigns, by name: a type that shows in the term, or Ok if the old type is kept. */
  public final Map<String, Set<Type>> variables = new HashMap<>();

  public final Map<String, Set<Type>> fields = new HashMap<>();
  public final Set<Trait> traits = EnumSet.noneOf(Trait.class);

  private final Map<String, String> texts = new HashMap<>();
  private List<Token> tokens = new ArrayList<>();

  /** What a file may do that has no name. */
  public enum Trait {
    UPDATES_ARRAYS,
    REDIRECTS,
    JOINS_OBJECTS,
    EXPORTS_COMPUTED_NAME,
    IMPORTS_COMPUTED_NAME
  }

  public Facts(String text) {
    Scanner scanner = new Scanner(text, 0);
    for (Token t = scanner.next(); t.kind() != Token.Kind.END_OF_INPUT; t = scanner.next()) {
      if (t.kind() != Token.Kind.COMMENT) {
        tokens.add(t);
      }
    }
    for (int i = 0; i < tokens.size(); i++) {
      read(i);
    }
    tokens = List.of();
  }

  /** Whether a text could load a file or use a name server, without scanning it. */
  static boolean mayHaveTies(String text) {
    return Stream.of("load", "import", "export", "claim").anyMatch(text::contains);
  }

  boolean hasTiesOf(Facts other) {
    return loads.equals(other.loads)
        && exports.equals(other.exports)
        && imports.equals(other.imports)
        && traits.equals(other.traits);
  }

  private String at(int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index).text() : "";
  }

  private boolean isText(int index) {
    return at(index).startsWith("\"") && tokens.get(index).flaw() == null;
  }

  private void read(int i) {
    boolean isMember = at(i - 1).equals(".") || at(i - 1).equals("_") || at(i + 1).equals("=>");
    boolean beginsPhrase = i == 0 || at(i - 1).equals(";");
    boolean inHeading = at(i - 2).equals("module") || at(i - 4).equals("module");
    // A field or a tag may be spelt like a keyword.
    boolean isName =
        (isMember && tokens.get(i).kind() == Token.Kind.WORD)
            || (PHRASES.contains(at(i)) && !beginsPhrase && !inHeading);
    switch (isName ? "" : at(i)) {
      case "load" ->
          loads.add(isText(i + 1) ? LiteralValues.unquote(at(i + 1)) : at(i + 1) + ".obl");
      case "import" -> {
        for (int next = i; next == i || at(next).equals(","); next += 2) {
          loads.add(at(next + 1) + ".obl");
        }
      }
      case "module" -> {
        if (!at(i + 1).equals(";")) {
          modules.add(at(i + 2).equals("for") ? at(i + 3) : at(i + 1));
        }
      }
      case "let", "var", "rec", "type", "," -> definition(i + 1);
      case "=>", ":" -> members.add(at(i - 1));
      case "_" -> qualified(at(i - 1) + "_" + at(i + 1), i + 2);
      case ":=" -> assignment(i);
      case "alias" -> note(fields, at(i + 1), Type.UNKNOWN);
      case "redirect", "delegate" -> traits.add(Trait.REDIRECTS);
      case "clone" -> {
        if (!at(operandEnd(i + 2)).equals(")")) {
          traits.add(Trait.JOINS_OBJECTS);
        }
      }
      default -> {}
    }
  }

  private void definition(int name) {
    if (!at(name - 1).equals(",") || at(name + 1).equals("=") || at(name + 1).equals(":")) {
      definitions.add(at(name));
    }
    if (at(name - 1).equals("let") && isText(name + 2) && at(name + 3).equals(";")) {
      texts.put(at(name), LiteralValues.unquote(at(name + 2)));
    }
  }

  private void qualified(String name, int open) {
    qualified.add(name);
    libraries.add(at(open - 3));
    String constant = null;
    if (at(open).equals("(") && at(open + 2).equals(",")) {
      constant = isText(open + 1) ? LiteralValues.unquote(at(open + 1)) : texts.get(at(open + 1));
    }
    switch (name) {
      case "net_export", "net_claim", "net_exportEngine" ->
          note(exports, constant, Trait.EXPORTS_COMPUTED_NAME);
      case "net_import", "net_importEngine" -> note(imports, constant, Trait.IMPORTS_COMPUTED_NAME);
      default -> {}
    }
  }

  private void note(Set<String> names, @Nullable String name, Trait otherwise) {
    if (name == null) {
      traits.add(otherwise);
    } else {
      names.add(name);
    }
  }

  private void assignment(int i) {
    if (at(i - 1).equals("]")) {
      traits.add(Trait.UPDATES_ARRAYS);
    } else {
      note(at(i - 2).equals(".") ? fields : variables, at(i - 1), evidentType(i + 1, at(i - 1)));
    }
  }

  private static void note(Map<String, Set<Type>> updates, String name, Type type) {
    updates.computeIfAbsent(name, key -> new HashSet<>()).add(type);
  }

  private Type evidentType(int first, String target) {
    int end = operandEnd(first);
    String operator = at(end);
    if (end == first) {
      return Type.UNKNOWN;
    } else if (operator.equals("&") || LOGIC.contains(operator)) {
      return operator.equals("&") ? Type.TEXT : Type.BOOL;
    } else if (ARITHMETIC.contains(operator) && at(end - 1).equals(target)) {
      return Type.OK;
    }
    boolean isWhole =
        operator.isEmpty() || (Vocabulary.isReserved(operator) && !operator.equals(":="));
    return end == first + 1 && (isWhole || ARITHMETIC.contains(operator))
        ? Types.ofLiteral(tokens.get(first))
        : Type.UNKNOWN;
  }

  /** Where a name, a literal or a bracket ends, with its suffixes; for a construct, its start. */
  private int operandEnd(int first) {
    String start = at(first);
    boolean bracket = start.equals("(") || start.equals("[") || start.equals("{");
    if (start.isEmpty()
        || start.equals("-")
        || (Vocabulary.isReserved(start)
            && !bracket
            && Types.ofLiteral(tokens.get(first)) == Type.UNKNOWN)) {
      return first;
    }
    int depth = bracket ? 1 : 0;
    for (int i = first + 1; i < first + LONGEST_OPERAND; i++) {
      String word = at(i);
      if (word.equals("(") || word.equals("[") || word.equals("{")) {
        depth++;
      } else if (depth > 0) {
        depth -= word.equals(")") || word.equals("]") || word.equals("}") ? 1 : 0;
      } else if (word.equals(".") || word.equals("_")) {
        i++;
      } else {
        return i;
      }
    }
    return first;
  }
}
