package org.obliq.dsl.analysis;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.Arm;
import org.obliq.dsl.model.Block;
import org.obliq.dsl.model.Branch;
import org.obliq.dsl.model.CaseTerm;
import org.obliq.dsl.model.ExceptionTerm;
import org.obliq.dsl.model.ExitTerm;
import org.obliq.dsl.model.ForTerm;
import org.obliq.dsl.model.ForeachTerm;
import org.obliq.dsl.model.Handler;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.IfTerm;
import org.obliq.dsl.model.Literal;
import org.obliq.dsl.model.LoopTerm;
import org.obliq.dsl.model.ObjectTerm;
import org.obliq.dsl.model.OptionTerm;
import org.obliq.dsl.model.RaiseTerm;
import org.obliq.dsl.model.TryTerm;
import org.obliq.dsl.model.WatchTerm;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.LiteralValues;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.types.Join;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.TypePrinter;
import org.obliq.dsl.types.Types;

/** Conditionals, options, loops, exceptions and {@code watch}. */
final class ControlRules {
  private static final ExpectedType CONDITION = ExpectedType.of(Type.BOOL, "a condition");
  private static final ExpectedType BOUND = ExpectedType.of(Type.INT, "a bound of 'for'");

  private final Context context;

  ControlRules(Context context) {
    this.context = context;
  }

  Type conditional(IfTerm term, ExpectedType demand) {
    Type type = Type.NEVER;
    for (Branch branch : term.getBranches()) {
      context.terms.block(branch.getCondition(), CONDITION);
      type = Join.of(type, context.terms.block(branch.getBody(), demand));
    }
    return Join.of(type, otherwise(term.getOtherwise(), demand, Type.OK));
  }

  private Type otherwise(@Nullable Block block, ExpectedType demand, Type absent) {
    return block == null ? absent : context.terms.block(block, demand);
  }

  Type option(OptionTerm term, ExpectedType demand) {
    Identifier tag = term.getTag();
    Type wanted = Types.shape(demand.type());
    context.analysis.occurAsMember(tag, Symbol.Kind.TAG, wanted, Occurrence.Role.READ);
    Type comment = context.types.read(term.getType());
    Type.Member allowed = Types.members(wanted).get(tag.getText());
    // The comment after a tag is either the type of its value or that of the whole option.
    Type.Member whole =
        Types.shape(comment) instanceof Type.OptionType o ? o.tags().get(tag.getText()) : null;
    ExpectedType inner =
        allowed == null ? ExpectedType.NONE : ExpectedType.hint(allowed.type(), false);
    if (term.getType() != null) {
      inner =
          ExpectedType.of(
              whole != null ? whole.type() : comment, "the value of '" + tag.getText() + "'");
    }
    Type value = context.terms.block(term.getValue(), inner);
    if (whole != null) {
      return comment;
    }
    Type type = term.getType() != null ? comment : context.bounded(value);
    Type.Member member = new Type.Member(type, Location.of(context.analysis.file(), tag), false);
    return new Type.OptionType(Map.of(tag.getText(), member), true);
  }

  Type choice(CaseTerm term, ExpectedType demand) {
    Type subject = context.terms.block(term.getSubject(), ExpectedType.NONE);
    Type shape = Types.shape(subject);
    Type.OptionType known = Types.guess(shape) instanceof Type.OptionType option ? option : null;
    if (known == null) {
      context.wrongShape(
          subject, DiagnosticCode.TYPE_MISMATCH, term.getSubject(), "'case' needs an option");
    }
    Set<String> seen = new HashSet<>();
    Type type = Type.NEVER;
    for (Arm arm : term.getArms()) {
      Identifier tag = arm.getTag();
      context.analysis.occurAsMember(tag, Symbol.Kind.TAG, shape, Occurrence.Role.READ);
      Type.Member member = known == null ? null : known.tags().get(tag.getText());
      if (!seen.add(tag.getText())) {
        context.analysis.warning(
            DiagnosticCode.USELESS_CASE,
            tag,
            "an earlier arm already takes '" + tag.getText() + "'");
      } else if (member == null && shape instanceof Type.OptionType sure && !sure.inferred()) {
        Suggestion near = Suggestion.among(sure.tags().keySet(), tag);
        String message = TypePrinter.print(subject) + " has no tag '" + tag.getText() + "'";
        context.analysis.warning(
            DiagnosticCode.USELESS_CASE, tag, message + near.question(), near.fixes());
      }
      Type value = member == null ? Type.UNKNOWN : Types.likelyIf(shape != known, member.type());
      Type result =
          arm.getVariable() == null
              ? context.terms.block(arm.getBody(), demand)
              : context.names.within(arm.getVariable(), value, arm.getBody(), demand);
      type = Join.of(type, result);
    }
    if (term.getOtherwise() == null && shape instanceof Type.OptionType sure) {
      checkCovers(term, sure, seen);
    }
    return Join.of(type, otherwise(term.getOtherwise(), demand, Type.NEVER));
  }

  private void checkCovers(CaseTerm term, Type.OptionType option, Set<String> seen) {
    List<String> missing =
        option.tags().keySet().stream().filter(tag -> !seen.contains(tag)).toList();
    if (missing.isEmpty()) {
      return;
    }
    String arms = missing.stream().map(tag -> tag + " => ok").collect(Collectors.joining(", "));
    List<Arm> present = term.getArms();
    Edit edit =
        present.isEmpty()
            ? Edit.insert(Nodes.end(term) - "end".length(), arms + " ")
            : Edit.insert(Nodes.end(present.get(present.size() - 1)), ", " + arms);
    context.failureIf(
        missing.size() == option.tags().size(),
        DiagnosticCode.MISSING_CASE,
        term,
        "this 'case' has no arm for '" + String.join("', '", missing) + "', and no 'else'",
        Diagnostic.Fix.of("Add the missing arms", edit));
  }

  Type attempt(TryTerm term, ExpectedType demand) {
    if (term.getCleanup() != null) {
      context.terms.block(term.getBody(), ExpectedType.NONE);
      return context.terms.block(term.getCleanup(), demand);
    }
    Context.Routine routine = context.routine;
    Map<String, EObject> outside = routine.raised;
    Map<String, EObject> inside = new LinkedHashMap<>();
    int trap = term.getOtherwise() == null ? 0 : 1;
    routine.raised = inside;
    routine.traps += trap;
    Type type = context.terms.block(term.getBody(), demand);
    routine.traps -= trap;
    routine.raised = outside;
    for (Handler handler : term.getHandlers()) {
      Type guard =
          context.terms.check(handler.getGuard(), ExpectedType.of(Type.EXCEPTION, "a guard"));
      inside
          .keySet()
          .removeIf(label -> !(guard instanceof Type.Raisable r) || r.label().equals(label));
      type = Join.of(type, context.terms.block(handler.getBody(), demand));
    }
    if (trap == 0) {
      inside.forEach(outside::putIfAbsent);
    }
    return Join.of(type, otherwise(term.getOtherwise(), demand, Type.NEVER));
  }

  Type foreach(ForeachTerm term, Type element) {
    Type body =
        looping(
            () ->
                context.names.within(
                    term.getVariable(), element, term.getBody(), ExpectedType.NONE));
    return term.isMap()
        ? new Type.Array(context.bounded(body), Type.Array.ANY_SIZE, true)
        : Type.OK;
  }

  private Type looping(Supplier<Type> body) {
    context.routine.loops++;
    Type type = body.get();
    context.routine.loops--;
    return type;
  }

  Type loop(LoopTerm term) {
    looping(() -> context.terms.block(term.getBody(), ExpectedType.NONE));
    return Type.OK;
  }

  Type count(ForTerm term) {
    context.terms.check(term.getFrom(), BOUND);
    context.terms.check(term.getTo(), BOUND);
    looping(
        () ->
            context.names.within(term.getVariable(), Type.INT, term.getBody(), ExpectedType.NONE));
    return Type.OK;
  }

  Type exit(ExitTerm term) {
    if (context.routine.loops == 0) {
      context.failure(
          DiagnosticCode.MISPLACED_EXIT,
          term,
          "'exit' is not inside a loop"
              + (context.routine.depth > 0 ? " of its own procedure" : ""));
    }
    return Type.NEVER;
  }

  Type exception(ExceptionTerm term) {
    context.terms.check(term.getLabel(), ExpectedType.of(Type.TEXT, "the name of an exception"));
    return term.getLabel() instanceof Literal label && label.getText().startsWith("\"")
        ? new Type.Raisable(LiteralValues.unquote(label.getText()))
        : Type.EXCEPTION;
  }

  Type raise(RaiseTerm term) {
    context.routine.mayHaveLeft = true;
    ExpectedType demand = ExpectedType.of(Type.EXCEPTION, "what 'raise' takes");
    if (context.terms.check(term.getException(), demand) instanceof Type.Raisable raised) {
      context.routine.raised.putIfAbsent(raised.label(), term);
    }
    return Type.NEVER;
  }

  void watch(WatchTerm term) {
    context.terms.block(
        term.getCondition(), ExpectedType.of(Type.CONDITION, "what 'watch' waits on"));
    context.terms.block(term.getGuard(), CONDITION);
    Context.Routine method = context.routine;
    while (method != null && !method.method) {
      method = method.outer;
    }
    String message = "'watch' can only run inside a method of a serialized object";
    if (method == null) {
      // A procedure may yet be called from such a method.
      if (context.routine.depth == 0) {
        context.failure(DiagnosticCode.MISPLACED_WATCH, term, message);
      }
    } else if (method.host != null && !method.host.isSerialized()) {
      ObjectTerm host = method.host;
      Edit edit = Edit.insert(Nodes.start(host.getFields().get(0)), "serialized, ");
      // A clone of it may take the attribute from another object.
      boolean definite = !context.updates.extendsObjects();
      context.failureIf(
          definite,
          DiagnosticCode.MISPLACED_WATCH,
          term,
          message,
          Diagnostic.Fix.of("Make the object serialized", edit));
    }
  }
}
