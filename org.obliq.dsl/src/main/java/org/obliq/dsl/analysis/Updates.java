package org.obliq.dsl.analysis;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.Chain;
import org.obliq.dsl.model.Expression;
import org.obliq.dsl.model.FieldSuffix;
import org.obliq.dsl.model.Literal;
import org.obliq.dsl.model.Postfix;
import org.obliq.dsl.model.Reference;
import org.obliq.dsl.model.Suffix;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.dsl.syntax.Token;
import org.obliq.dsl.types.Contents;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.Types;

/**
 * What a file may assign or update, found by spelling before any types are known. An inferred type
 * is that of a first value; it stays sure only if no update in the file could change it.
 */
final class Updates implements Contents {
  /** The libraries that keep no array and so cannot change one, apart from two entries. */
  private static final Set<String> HARMLESS =
      Set.of(
          "array", "ascii", "bool", "fmt", "int", "lex", "math", "rd", "real", "sys", "text",
          "thread", "wr");

  private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "/", "%");
  private static final Set<String> LOGIC =
      Set.of("<", ">", "<=", ">=", "is", "isnot", "and", "or", "andif", "orif");

  private final Map<String, Set<Type>> variables = new HashMap<>();
  private final Map<String, Set<Type>> fields = new HashMap<>();
  private boolean changesArrays;
  private boolean redirects;
  private boolean joinsObjects;
  private boolean isModule;
  private boolean exportsEngine;

  Updates(SyntaxTree tree) {
    for (EObject target : tree.assignments()) {
      if (target instanceof Reference r) {
        String name = Nodes.lastName(r).getText();
        note(variables, name, evidentType(r.getValue(), name));
      } else if (target instanceof FieldSuffix s) {
        note(fields, s.getField().getText(), evidentType(s.getValue(), s.getField().getText()));
      } else {
        changesArrays = true;
      }
    }
    List<Token> tokens = tree.tokens();
    for (int i = 0; i + 1 < tokens.size(); i++) {
      Token token = tokens.get(i);
      String next = tokens.get(i + 1).text();
      if (token.is("_") && i > 0) {
        changesArrays |=
            !HARMLESS.contains(tokens.get(i - 1).text())
                || next.equals("set")
                || next.equals("upd");
        exportsEngine |= next.equals("exportEngine");
      } else if (token.kind() == Token.Kind.KEYWORD) {
        switch (token.text()) {
          case "alias" -> note(fields, next, Type.UNKNOWN);
          case "redirect", "delegate" -> redirects = true;
          case "clone" -> joinsObjects = joinsObjects || hasComma(tokens, i + 1);
          case "module" -> isModule = true;
          case "load", "import" -> changesArrays = true;
          default -> {}
        }
      }
    }
  }

  private static void note(Map<String, Set<Type>> updates, String name, Type type) {
    updates.computeIfAbsent(name, key -> new HashSet<>()).add(type);
  }

  private static boolean hasComma(List<Token> tokens, int open) {
    int depth = 0;
    for (Token token : tokens.subList(open, tokens.size())) {
      depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      if (token.is(",") || (depth == 0 && token.is(")"))) {
        return token.is(",");
      }
    }
    return false;
  }

  /** A basic type that shows in the term itself; Ok where the target's own type is kept. */
  private static Type evidentType(Expression value, String target) {
    if (value instanceof Literal literal) {
      return TermChecker.typeOf(literal);
    } else if (!(value instanceof Chain chain)) {
      return Type.UNKNOWN;
    } else {
      String operator = chain.getOperators().get(0).getText();
      Expression left = chain.getOperands().get(0);
      if (ARITHMETIC.contains(operator)) {
        return names(left, target) ? Type.OK : evidentType(left, target);
      }
      return operator.equals("&") ? Type.TEXT : LOGIC.contains(operator) ? Type.BOOL : Type.UNKNOWN;
    }
  }

  private static boolean names(Expression term, String name) {
    if (term instanceof Postfix postfix) {
      Suffix last = postfix.getSuffixes().get(postfix.getSuffixes().size() - 1);
      return last instanceof FieldSuffix s && s.getField().getText().equals(name);
    }
    return term instanceof Reference reference && reference.getName().getText().equals(name);
  }

  private static boolean changes(@Nullable Set<Type> updates, Type type) {
    return updates != null
        && !(type instanceof Type.Basic basic
            && basic.arguments().isEmpty()
            && updates.stream().allMatch(update -> Types.isOk(update) || update.equals(type)));
  }

  boolean assigns(String variable) {
    return variables.containsKey(variable);
  }

  boolean updates(String field) {
    return fields.containsKey(field);
  }

  boolean changesVariable(String name, Type type) {
    return changes(variables.get(name), type);
  }

  boolean changesField(String name, Type type) {
    return redirects || changes(fields.get(name), type);
  }

  /** Whether an object may get more fields by cloning, here or in a client of this module. */
  boolean extendsObjects() {
    return joinsObjects || isModule;
  }

  boolean isModule() {
    return isModule;
  }

  /** Whether an engine that the file imports may be at its own site. */
  boolean exportsEngine() {
    return exportsEngine;
  }

  @Override
  public Type element(Type.Array array) {
    return Types.likelyIf(array.inferred() && (changesArrays || isModule), array.element());
  }

  @Override
  public Type field(String name, Type.Member member) {
    return Types.likelyIf(member.inferred() && changesField(name, member.type()), member.type());
  }
}
