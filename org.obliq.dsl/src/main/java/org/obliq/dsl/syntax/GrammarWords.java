package org.obliq.dsl.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Alternatives;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.CompoundElement;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.Group;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.ParserRule;

/** What the grammar says about its keywords, for the parser's guide and for the editors' files. */
public final class GrammarWords {
  private static final Set<String> CLOSING = Set.of(")", "]", "}", "end");

  private GrammarWords() {}

  public static Grammar grammar() {
    return LoadedGrammar.ACCESS.getGrammar();
  }

  /** Each bracket and each keyword that begins a construct, with what closes it. */
  public static Map<String, String> closers() {
    Map<String, String> closers = new TreeMap<>();
    for (AbstractRule rule : grammar().getRules()) {
      if (rule instanceof ParserRule) {
        addPairs(rule.getAlternatives(), closers);
      }
    }
    return closers;
  }

  private static void addPairs(AbstractElement element, Map<String, String> closers) {
    if (element instanceof CompoundElement compound) {
      List<AbstractElement> parts = compound.getElements();
      if (element instanceof Group
          && parts.get(parts.size() - 1) instanceof Keyword last
          && CLOSING.contains(last.getValue())) {
        for (AbstractElement part : parts.subList(0, parts.size() - 1)) {
          List<String> openers = keywords(part);
          openers.removeIf(
              word -> Scanner.isLetter(word.charAt(0)) != last.getValue().equals("end"));
          if (!openers.isEmpty()) {
            openers.forEach(opener -> closers.putIfAbsent(opener, last.getValue()));
            break;
          }
        }
      }
      for (AbstractElement part : parts) {
        addPairs(part, closers);
      }
    }
  }

  /** The keywords of an element that is one, or a choice of them. */
  private static List<String> keywords(AbstractElement element) {
    List<String> words = new ArrayList<>();
    if (element instanceof Keyword keyword) {
      words.add(keyword.getValue());
    } else if (element instanceof Assignment assignment) {
      words.addAll(keywords(assignment.getTerminal()));
    } else if (element instanceof Alternatives choices) {
      for (AbstractElement choice : choices.getElements()) {
        words.addAll(keywords(choice));
      }
    }
    return words;
  }
}
