package org.obliq.dsl.editors;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Action;
import org.eclipse.xtext.Alternatives;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.CharacterRange;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Group;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.NegatedToken;
import org.eclipse.xtext.ParserRule;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.TerminalRule;
import org.obliq.dsl.syntax.GrammarWords;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.dsl.syntax.Vocabulary;

/**
 * Fills in an editor's JSON file from the grammar. In it, {@code «ID»} stands for a terminal's
 * pattern, {@code «control»} for one class of keywords, and {@code "«brackets»"} for the pairs.
 */
public final class GrammarPatterns {
  private GrammarPatterns() {}

  /** The arguments are a template and the file to write, and so on. */
  public static void main(String[] arguments) throws IOException {
    for (int i = 0; i + 1 < arguments.length; i += 2) {
      Files.writeString(Path.of(arguments[i + 1]), fill(Files.readString(Path.of(arguments[i]))));
    }
  }

  static String fill(String template) {
    Map<String, String> patterns = patterns();
    List<List<String>> brackets = new ArrayList<>();
    GrammarWords.closers()
        .forEach(
            (open, close) -> {
              if (!close.equals("end")) {
                brackets.add(List.of(open, close));
              }
            });
    Gson json = new Gson();
    return Pattern.compile("«(\\w+)»")
        .matcher(template.replace("\"«brackets»\"", json.toJson(brackets)))
        .replaceAll(
            name -> {
              String quoted =
                  json.toJson(Objects.requireNonNull(patterns.get(name.group(1)), name.group()));
              return Matcher.quoteReplacement(quoted.substring(1, quoted.length() - 1));
            });
  }

  static Map<String, String> patterns() {
    Map<String, String> classes = new TreeMap<>();
    Map<String, String> patterns = new TreeMap<>();
    Set<String> openers = new TreeSet<>();
    for (AbstractRule rule : GrammarWords.grammar().getRules()) {
      if (rule instanceof TerminalRule && !rule.getName().equals("COMMENT")) {
        patterns.put(rule.getName(), pattern(rule.getAlternatives()));
      } else if (rule instanceof ParserRule) {
        for (Keyword keyword : GrammarUtil.containedKeywords(rule)) {
          if (Scanner.isLetter(keyword.getValue().charAt(0))) {
            // A word that terms use too is coloured as it is there.
            classes.merge(
                keyword.getValue(),
                classOf(keyword, rule),
                (a, b) -> a.equals("phrase") || b.equals("control") ? b : a);
            if (opensBody(keyword)) {
              openers.add(keyword.getValue());
            }
          }
        }
      }
    }
    Stream.of("is", "isnot", "and", "or", "not").forEach(word -> classes.put(word, "operator"));

    classes.forEach((word, kind) -> patterns.merge(kind, word, (a, b) -> a + "|" + b));
    patterns.put("opensBody", String.join("|", openers));
    return patterns;
  }

  private static String classOf(Keyword keyword, AbstractRule rule) {
    Assignment assignment = GrammarUtil.containingAssignment(keyword);
    String made = "";
    for (EObject at = keyword;
        at instanceof AbstractElement && made.isEmpty();
        at = at.eContainer()) {
      if (at instanceof Group group && group.getElements().get(0) instanceof Action action) {
        made = action.getType().getClassifier().getName();
      }
    }
    boolean isAttribute =
        assignment != null && (assignment.getCardinality() != null || made.equals("ObjectTerm"));
    if (!Vocabulary.isReserved(keyword.getValue())) {
      return "soft";
    } else if (rule.getName().equals("Statement")) {
      return "phrase";
    } else if (rule.getName().equals("Operator")) {
      return "operator";
    } else if (isAttribute) {
      return "modifier";
    } else if (rule.getName().matches("Type.*|.*Comment|.*Quantifier")
        || made.matches("DefinitionTerm|FunctionTerm")) {
      return "storage";
    }
    return made.equals("Literal") ? "constant" : "control";
  }

  /** Whether a block, or a list of arms or tags, comes right after the keyword. */
  private static boolean opensBody(Keyword keyword) {
    EObject at = keyword;
    while (at.eContainer() instanceof Assignment || at.eContainer() instanceof Alternatives) {
      at = at.eContainer();
    }
    if (!(at.eContainer() instanceof Group group)) {
      return false;
    }
    int next = group.getElements().indexOf(at) + 1;
    EObject following = next < group.getElements().size() ? group.getElements().get(next) : null;
    while (following instanceof Group inner) {
      following = inner.getElements().get(0);
    }
    return following instanceof Assignment assignment
        && assignment.getTerminal() instanceof RuleCall call
        && call.getRule().getName().matches("Block|Arm|Handler|FieldComment");
  }

  private static String pattern(AbstractElement element) {
    String pattern;
    if (element instanceof Keyword keyword) {
      pattern = quoted(keyword.getValue());
    } else if (element instanceof CharacterRange range) {
      pattern =
          "["
              + quoted(range.getLeft().getValue())
              + "-"
              + quoted(range.getRight().getValue())
              + "]";
    } else if (element instanceof RuleCall call) {
      pattern = pattern(call.getRule().getAlternatives());
    } else if (element instanceof NegatedToken negated) {
      pattern = "(?!" + pattern(negated.getTerminal()) + ").";
    } else if (element instanceof Alternatives choices) {
      pattern =
          choices.getElements().stream()
              .map(GrammarPatterns::pattern)
              .collect(Collectors.joining("|"));
    } else if (element instanceof Group group) {
      pattern =
          group.getElements().stream().map(GrammarPatterns::pattern).collect(Collectors.joining());
    } else {
      pattern = ".";
    }
    boolean isAtom =
        element instanceof CharacterRange
            || (element instanceof Keyword k && k.getValue().length() == 1);
    return (isAtom ? pattern : "(?:" + pattern + ")")
        + Objects.requireNonNullElse(element.getCardinality(), "");
  }

  private static String quoted(String literal) {
    return literal.replaceAll("[\\\\^$.|?*+()\\[\\]{}]", "\\\\$0");
  }
}
