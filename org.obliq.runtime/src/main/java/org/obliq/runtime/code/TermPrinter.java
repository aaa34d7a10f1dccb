package org.obliq.runtime.code;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes a term as Obliq text, with every infix term in parentheses and "..." below a depth. */
public final class TermPrinter implements TermVisitor<String> {
  private int depth;

  private TermPrinter(int depth) {
    this.depth = depth + 1;
  }

  public static String print(Term term, int depth) {
    return new TermPrinter(Math.min(depth, Term.MAX_DEPTH)).term(term);
  }

  /** As in {@code proc(a,b)}. */
  public static String heading(Term.Function function) {
    StringJoiner names = new StringJoiner(",", function.method() ? "meth(" : "proc(", ")");
    for (Term.Binder parameter : function.parameters()) {
      names.add(parameter.name());
    }
    return names.toString();
  }

  private String term(Term term) {
    if (term instanceof Term.Sequence sequence) {
      return sequence(sequence);
    } else if (depth <= 1 && !isAtom(term)) {
      return "...";
    }
    depth--;
    String text = visit(term);
    depth++;
    return text;
  }

  private static boolean isAtom(Term term) {
    return term instanceof Term.Name
        || term instanceof Term.OkLiteral
        || term instanceof Term.BoolLiteral
        || term instanceof Term.IntLiteral
        || term instanceof Term.RealLiteral
        || term instanceof Term.CharLiteral
        || term instanceof Term.TextLiteral
        || term instanceof Term.Exit;
  }

  /** A term that something follows: one that would swallow it goes in parentheses. */
  private String operand(Term term) {
    boolean open =
        term instanceof Term.Assign
            || term instanceof Term.Update
            || term instanceof Term.IndexUpdate
            || term instanceof Term.SubarrayUpdate
            || term instanceof Term.Definition
            || term instanceof Term.Negate;
    return open ? "(" + term(term) + ")" : term(term);
  }

  private String list(List<Term> terms, String separator) {
    StringJoiner joined = new StringJoiner(separator);
    for (Term term : terms) {
      joined.add(term(term));
    }
    return joined.toString();
  }

  private String body(Term.Sequence body) {
    return body.terms().isEmpty() ? "ok" : list(body.terms(), "; ");
  }

  private String ending(Term.@Nullable Sequence otherwise) {
    return otherwise == null ? " end" : " else " + body(otherwise) + " end";
  }

  @Override
  public String okLiteral(Term.OkLiteral term) {
    return "ok";
  }

  @Override
  public String boolLiteral(Term.BoolLiteral term) {
    return String.valueOf(term.value());
  }

  @Override
  public String intLiteral(Term.IntLiteral term) {
    return Literals.integer(term.value());
  }

  @Override
  public String realLiteral(Term.RealLiteral term) {
    return Literals.real(term.value());
  }

  @Override
  public String charLiteral(Term.CharLiteral term) {
    return Literals.character(term.codePoint());
  }

  @Override
  public String textLiteral(Term.TextLiteral term) {
    return Literals.text(term.value());
  }

  @Override
  public String name(Term.Name term) {
    return term.name();
  }

  @Override
  public String assign(Term.Assign term) {
    return term.target().name() + " := " + term(term.value());
  }

  @Override
  public String definition(Term.Definition term) {
    String keyword = (term.mutable() ? "var " : "let ") + (term.recursive() ? "rec " : "");
    StringJoiner bindings = new StringJoiner(", ", keyword, "");
    for (Term.Binding binding : term.bindings()) {
      bindings.add(binding.binder().name() + " = " + term(binding.value()));
    }
    return bindings.toString();
  }

  @Override
  public String sequence(Term.Sequence term) {
    boolean bracketsItself =
        term.terms().size() == 1
            && (term.terms().get(0) instanceof Term.ShortCircuit
                || (term.terms().get(0) instanceof Term.Apply apply && apply.infix()));
    return bracketsItself ? body(term) : "(" + body(term) + ")";
  }

  @Override
  public String function(Term.Function term) {
    return heading(term) + " " + body(term.body()) + " end";
  }

  @Override
  public String apply(Term.Apply term) {
    List<Term> arguments = term.arguments();
    if (term.infix()) {
      return infix(arguments.get(0), term(term.callee()), arguments.get(1));
    }
    return operand(term.callee()) + "(" + list(arguments, ", ") + ")";
  }

  private String infix(Term left, String operator, Term right) {
    return "(" + operand(left) + " " + operator + " " + term(right) + ")";
  }

  @Override
  public String negate(Term.Negate term) {
    return "- " + term(term.operand());
  }

  @Override
  public String shortCircuit(Term.ShortCircuit term) {
    return infix(term.left(), term.and() ? "andif" : "orif", term.right());
  }

  @Override
  public String arrayLiteral(Term.ArrayLiteral term) {
    return "[" + list(term.elements(), ", ") + "]";
  }

  @Override
  public String index(Term.Index term) {
    return operand(term.array()) + "[" + term(term.index()) + "]";
  }

  @Override
  public String indexUpdate(Term.IndexUpdate term) {
    return operand(term.array()) + "[" + term(term.index()) + "] := " + term(term.value());
  }

  @Override
  public String subarray(Term.Subarray term) {
    return range(term.array(), term.start(), term.size());
  }

  @Override
  public String subarrayUpdate(Term.SubarrayUpdate term) {
    return range(term.array(), term.start(), term.size()) + " := " + term(term.value());
  }

  private String range(Term array, Term start, Term size) {
    return operand(array) + "[" + term(start) + " for " + term(size) + "]";
  }

  @Override
  public String optionLiteral(Term.OptionLiteral term) {
    return "option " + term.tag() + " => " + body(term.value()) + " end";
  }

  @Override
  public String caseOf(Term.Case term) {
    StringJoiner arms = new StringJoiner(", ");
    for (Term.Arm arm : term.arms()) {
      String binder = arm.binder() == null ? "" : "(" + arm.binder().name() + ")";
      arms.add(arm.tag() + binder + " => " + body(arm.body()));
    }
    return "case " + body(term.subject()) + " of " + arms + ending(term.otherwise());
  }

  @Override
  public String objectLiteral(Term.ObjectLiteral term) {
    String attributes =
        (term.isProtected() ? "protected, " : "") + (term.serialized() ? "serialized, " : "");
    StringJoiner fields = new StringJoiner(", ", "{" + attributes, "}");
    for (Term.Field field : term.fields()) {
      fields.add(field.name() + " => " + term(field.value()));
    }
    return fields.toString();
  }

  @Override
  public String alias(Term.Alias term) {
    return "alias " + term.field() + " of " + body(term.object()) + " end";
  }

  @Override
  public String select(Term.Select term) {
    return operand(term.object()) + "." + term.field();
  }

  @Override
  public String invoke(Term.Invoke term) {
    return operand(term.object()) + "." + term.field() + "(" + list(term.arguments(), ", ") + ")";
  }

  @Override
  public String update(Term.Update term) {
    return operand(term.object()) + "." + term.field() + " := " + term(term.value());
  }

  @Override
  public String cloneOf(Term.Clone term) {
    return "clone(" + list(term.objects(), ", ") + ")";
  }

  @Override
  public String redirect(Term.Redirect term) {
    return "redirect " + body(term.from()) + " to " + body(term.to()) + " end";
  }

  @Override
  public String ifThen(Term.If term) {
    StringJoiner branches = new StringJoiner(" elsif ", "if ", ending(term.otherwise()));
    for (Term.Branch branch : term.branches()) {
      branches.add(body(branch.condition()) + " then " + body(branch.body()));
    }
    return branches.toString();
  }

  @Override
  public String loop(Term.Loop term) {
    return "loop " + body(term.body()) + " end";
  }

  @Override
  public String forLoop(Term.For term) {
    return "for "
        + term.index().name()
        + " = "
        + term(term.from())
        + " to "
        + term(term.to())
        + " do "
        + body(term.body())
        + " end";
  }

  @Override
  public String foreach(Term.Foreach term) {
    return "foreach "
        + term.element().name()
        + " in "
        + term(term.array())
        + (term.map() ? " map " : " do ")
        + body(term.body())
        + " end";
  }

  @Override
  public String exit(Term.Exit term) {
    return "exit";
  }

  @Override
  public String newException(Term.NewException term) {
    return "exception(" + term(term.name()) + ")";
  }

  @Override
  public String raise(Term.Raise term) {
    return "raise(" + term(term.exception()) + ")";
  }

  @Override
  public String tryExcept(Term.Try term) {
    StringJoiner handlers = new StringJoiner(", ", " except ", "");
    handlers.setEmptyValue(term.otherwise() == null ? " except" : "");
    for (Term.Handler handler : term.handlers()) {
      handlers.add(term(handler.guard()) + " => " + body(handler.body()));
    }
    return "try " + body(term.body()) + handlers + ending(term.otherwise());
  }

  @Override
  public String tryFinally(Term.TryFinally term) {
    return "try " + body(term.body()) + " finally " + body(term.cleanup()) + " end";
  }

  @Override
  public String lock(Term.Lock term) {
    return "lock " + body(term.mutex()) + " do " + body(term.body()) + " end";
  }

  @Override
  public String watch(Term.Watch term) {
    return "watch " + body(term.condition()) + " until " + body(term.guard()) + " end";
  }
}
