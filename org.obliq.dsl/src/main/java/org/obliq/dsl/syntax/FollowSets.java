package org.obliq.dsl.syntax;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.Alternatives;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Group;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.TerminalRule;

/**
 * Which tokens may follow an element within its rule. ANTLR's own sets are only approximate. The
 * sets are shared, so callers must not change them.
 */
final class FollowSets {
  /** The member that says that the rule may end here, or that an element may be empty. */
  static final int END = 1;

  private static final Map<EObject, BitSet> FOLLOWS = new ConcurrentHashMap<>();
  private static final Map<EObject, BitSet> FIRSTS = new ConcurrentHashMap<>();

  private FollowSets() {}

  static BitSet after(EObject element) {
    BitSet known = FOLLOWS.get(element);
    if (known != null) {
      return known;
    }
    BitSet set = empty();
    for (EObject at = element;
        at instanceof AbstractElement e && set.get(END);
        at = e.eContainer()) {
      if (GrammarUtil.isMultipleCardinality(e)) {
        set.or(first(e));
      }
      if (e.eContainer() instanceof Group group) {
        List<AbstractElement> all = group.getElements();
        append(set, all.subList(all.indexOf(e) + 1, all.size()));
      }
    }
    FOLLOWS.put(element, set);
    return set;
  }

  private static BitSet first(AbstractElement element) {
    BitSet known = FIRSTS.get(element);
    if (known != null) {
      return known;
    }
    BitSet set = new BitSet();
    if (element instanceof Keyword keyword) {
      set.set(Vocabulary.typeOf(keyword.getValue()));
    } else if (element instanceof RuleCall call && call.getRule() instanceof TerminalRule rule) {
      set.set(Vocabulary.typeOfTerminal(rule.getName()));
    } else if (element instanceof RuleCall call) {
      set.or(first(call.getRule().getAlternatives()));
    } else if (element instanceof Assignment assignment) {
      set.or(first(assignment.getTerminal()));
    } else if (element instanceof CrossReference reference) {
      set.or(first(reference.getTerminal()));
    } else if (element instanceof Alternatives alternatives) {
      alternatives.getElements().forEach(choice -> set.or(first(choice)));
    } else {
      set.set(END);
      append(set, element instanceof Group group ? group.getElements() : List.of());
    }
    if (GrammarUtil.isOptionalCardinality(element)) {
      set.set(END);
    }
    FIRSTS.put(element, set);
    return set;
  }

  private static void append(BitSet set, List<AbstractElement> sequence) {
    for (int i = 0; i < sequence.size() && set.get(END); i++) {
      set.clear(END);
      set.or(first(sequence.get(i)));
    }
  }

  private static BitSet empty() {
    BitSet set = new BitSet();
    set.set(END);
    return set;
  }
}
