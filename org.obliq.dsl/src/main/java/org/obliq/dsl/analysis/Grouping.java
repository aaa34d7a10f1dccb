package org.obliq.dsl.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.obliq.dsl.model.Chain;
import org.obliq.dsl.model.Expression;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.Negation;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Nodes;

/** Adds the parentheses that make a chain mean what it would with the usual precedences. */
final class Grouping {
  private static final int LONGEST = 50;
  private static final int COMPARISON = 2;
  private static final List<Set<String>> LEVELS =
      List.of(
          Set.of("or", "orif"),
          Set.of("and", "andif"),
          Set.of("is", "isnot", "<", ">", "<=", ">="),
          Set.of("+", "-", "&", "@"),
          Set.of("*", "/", "%"));
  private static final Set<String> ASSOCIATIVE =
      Set.of("or", "orif", "and", "andif", "+", "&", "@", "*");

  private final Chain chain;
  private final String text;
  private final List<Edit> edits = new ArrayList<>();
  private boolean changesMeaning;
  private boolean doubtful;

  private Grouping(Chain chain, String text) {
    this.chain = chain;
    this.text = text;
  }

  /** None if it means that already, or if there is no usual reading. */
  static List<Edit> edits(Chain chain, String text) {
    Expression last = chain.getOperands().get(chain.getOperands().size() - 1);
    if (chain.getOperands().size() > LONGEST
        || (last instanceof Negation negation && negation.getOperand() instanceof Chain)
        || chain.getOperators().stream().anyMatch(operator -> level(operator) < 0)) {
      return List.of();
    }
    Grouping grouping = new Grouping(chain, text);
    grouping.group(0, chain.getOperators().size());
    return grouping.changesMeaning && !grouping.doubtful ? grouping.edits : List.of();
  }

  private static int level(Identifier operator) {
    int level = LEVELS.size() - 1;
    while (level >= 0 && !LEVELS.get(level).contains(operator.getText())) {
      level--;
    }
    return level;
  }

  /** From one operand to another, both included. */
  private void group(int from, int to) {
    List<Identifier> operators = chain.getOperators().subList(from, to);
    int lowest = operators.stream().mapToInt(Grouping::level).min().orElse(-1);
    List<Identifier> loosest = operators.stream().filter(op -> level(op) == lowest).toList();
    if (loosest.isEmpty()) {
      return;
    }
    doubtful |= lowest == COMPARISON && loosest.size() > 1;
    String first = loosest.get(0).getText();
    boolean anyOrder =
        ASSOCIATIVE.contains(first) && loosest.stream().allMatch(op -> op.getText().equals(first));
    int split = from + operators.indexOf(loosest.get(anyOrder ? 0 : loosest.size() - 1));
    changesMeaning |= split > from;
    enclose(from, split, true);
    enclose(split + 1, to, lowest < COMPARISON && !(anyOrder && loosest.size() > 1));
  }

  private void enclose(int from, int to, boolean wanted) {
    int start = Nodes.start(chain.getOperands().get(from));
    if (wanted && from < to) {
      edits.add(Edit.insert(start, text.startsWith("*", start) ? "( " : "("));
    }
    group(from, to);
    if (wanted && from < to) {
      edits.add(Edit.insert(Nodes.end(chain.getOperands().get(to)), ")"));
    }
  }
}
