package org.obliq.dsl.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.obliq.dsl.model.Arguments;
import org.obliq.dsl.model.Chain;
import org.obliq.dsl.model.Expression;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.Negation;
import org.obliq.dsl.model.Reference;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.types.Instantiation;
import org.obliq.dsl.types.Join;
import org.obliq.dsl.types.Mismatch;
import org.obliq.dsl.types.Subtyping;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.TypePrinter;
import org.obliq.dsl.types.Types;

/** Calls, prefix and infix. */
final class CallRules {
  private static final ExpectedType CONDITION = ExpectedType.of(Type.BOOL, "a condition");

  private final Context context;

  /**
   * A call whose arguments have their types.
   *
   * @param name the callee, as the subject of a message
   * @param hint what to add to a message about it
   */
  private record Call(
      String name,
      EObject at,
      List<? extends EObject> terms,
      List<Type> types,
      Supplier<Hint> hint) {}

  private record Hint(String text, List<Diagnostic.Fix> fixes) {
    static final Hint NONE = new Hint("", List.of());
  }

  CallRules(Context context) {
    this.context = context;
  }

  /** {@code f(a, b)}. */
  Type call(Type callee, String name, EObject at, Arguments arguments) {
    Type result = apply(callable(callee, at), name, at, arguments);
    Symbol symbol = at instanceof Reference reference ? context.names.symbolOf(reference) : null;
    if (symbol == null || symbol.entry == null) {
      return result;
    }
    context.constants.called(symbol.entry, arguments);
    List<Type> types = arguments.getTerms().stream().map(context.terms::typeOfSent).toList();
    return context.network.called(symbol.name(), arguments, types, result);
  }

  /** The shape of a callee, or unknown after reporting that it is no procedure. */
  private Type callable(Type callee, EObject at) {
    Type shape = Types.shape(callee);
    Type.Procedure procedure = Types.procedureOf(shape);
    if (procedure != null && procedure.isMethod()) {
      context.failure(
          DiagnosticCode.NOT_A_PROCEDURE,
          at,
          "a method can only be invoked as the field of an object");
    } else if (procedure != null
        || shape instanceof Type.Overloads
        || shape instanceof Type.Likely) {
      return shape;
    } else {
      context.wrongShape(
          callee, DiagnosticCode.NOT_A_PROCEDURE, at, "only a procedure can be called");
    }
    return Type.UNKNOWN;
  }

  /** Passes arguments to the shape of a procedure, or of a method in its object. */
  Type apply(Type shape, String name, EObject at, Arguments arguments) {
    context.analysis.callees.put(arguments, shape);
    List<Expression> terms = arguments.getTerms();
    List<Type> types = new ArrayList<>();
    Call call = new Call(name, at, terms, types, () -> Hint.NONE);
    if (shape instanceof Type.Procedure plain && plain.parameters().size() == terms.size()) {
      for (int i = 0; i < terms.size(); i++) {
        types.add(context.terms.send(terms.get(i), demand(plain, i, name)));
      }
      return result(plain, call);
    }
    Type.Procedure generic = Types.procedureOf(shape);
    ExpectedType hint =
        generic != null && generic.calling() == Type.Calling.ENGINE
            ? ExpectedType.hint(generic.parameters().get(0).type(), false)
            : ExpectedType.NONE;
    terms.forEach(term -> types.add(context.terms.send(term, hint)));
    return resolve(shape, call);
  }

  /** Invokes a method by selecting it. */
  Type select(Type shape, String name, EObject at) {
    return resolve(shape, new Call(name, at, List.of(), List.of(), () -> Hint.NONE));
  }

  private static ExpectedType demand(Type.Procedure procedure, int index, String name) {
    Type.Parameter parameter = procedure.parameters().get(index);
    if (parameter.type() == Type.UNKNOWN && parameter.need() instanceof Type.ObjectType) {
      return ExpectedType.hint(parameter.need(), false);
    }
    return ExpectedType.of(parameter.type(), () -> "argument " + (index + 1) + " of " + name);
  }

  private Type resolve(Type shape, Call call) {
    Type.Procedure procedure = Types.procedureOf(Types.guess(shape));
    if (shape instanceof Type.Overloads overloads) {
      return overloaded(overloads.choices(), call);
    } else if (procedure == null) {
      return Type.UNKNOWN;
    }
    Instantiation instance = new Instantiation(Types.guess(shape), call.types(), context.updates);
    Type.Procedure chosen = (Type.Procedure) instance.body();
    if (shape instanceof Type.Likely) {
      return Types.likely(chosen.result());
    } else if (!hasCount(chosen, call)) {
      return Type.UNKNOWN;
    }
    for (int i = 0; i < call.types().size(); i++) {
      Type wanted = chosen.parameters().get(i).type();
      Mismatch mismatch = Subtyping.check(call.types().get(i), wanted, context.updates);
      if (mismatch != null) {
        String message =
            Context.complaint(call.types().get(i), demand(chosen, i, call.name()), mismatch);
        report(
            mismatch.definite(), DiagnosticCode.TYPE_MISMATCH, call.terms().get(i), message, call);
        return Type.UNKNOWN;
      }
    }
    for (int i = 0; i < call.terms().size(); i++) {
      context.needs.noteStated(call.terms().get(i), procedure.parameters().get(i).type());
    }
    Mismatch bound = instance.boundMismatch();
    if (bound != null) {
      report(
          bound.definite(),
          DiagnosticCode.TYPE_MISMATCH,
          call.at(),
          "in this call of " + call.name() + ", " + bound.reason(),
          call);
      return Type.UNKNOWN;
    }
    return result(chosen, call);
  }

  private boolean hasCount(Type.Procedure procedure, Call call) {
    int count = procedure.parameters().size();
    if (count != call.types().size()) {
      String message =
          call.name()
              + " takes "
              + TypePrinter.count(count, "argument")
              + ", but is given "
              + call.types().size();
      report(true, DiagnosticCode.ARGUMENT_COUNT, call.at(), message, call);
    }
    return count == call.types().size();
  }

  private Type result(Type.Procedure procedure, Call call) {
    for (int i = 0; i < call.terms().size(); i++) {
      Type.Parameter parameter = procedure.parameters().get(i);
      if (parameter.need() != Type.UNKNOWN) {
        String role = "argument " + (i + 1) + " of " + call.name();
        context.needs.check(parameter, call.terms().get(i), call.types().get(i), role);
      }
    }
    for (String label : procedure.raises().labels()) {
      if (!Type.Raises.isAmbient(label)) {
        context.routine.raised.putIfAbsent(label, call.at());
      }
    }
    Type.Procedure job =
        procedure.calling() == Type.Calling.ENGINE && !call.types().isEmpty()
            ? Types.procedureOf(call.types().get(0))
            : null;
    if (job != null && job.anchor() != null) {
      String message =
          "this closure cannot be sent to an engine: it captures '"
              + job.anchor().name()
              + "', and a "
              + job.anchor().typeName()
              + " cannot leave its site";
      context.failureIf(
          !context.updates.exportsEngine(),
          DiagnosticCode.SITE_BOUND_CAPTURE,
          call.terms().get(0),
          message);
    }
    return procedure.result();
  }

  private Type overloaded(List<Type> signatures, Call call) {
    List<Type> fitting = signatures.stream().filter(one -> takesCount(one, call)).toList();
    List<Type.Procedure> choices = new ArrayList<>();
    for (Type signature : fitting.isEmpty() ? signatures : fitting) {
      Type choice =
          signature instanceof Type.Quantified
              ? new Instantiation(signature, call.types(), context.updates).body()
              : signature;
      if (!(choice instanceof Type.Procedure procedure) || !hasCount(procedure, call)) {
        return Type.UNKNOWN;
      }
      choices.add(procedure);
    }
    noteNeeds(choices, call);
    Type result = resultAmong(choices, call.types());
    if (result == Type.UNKNOWN) {
      return Types.likely(resultAmong(choices, call.types().stream().map(Types::guess).toList()));
    } else if (result == Type.NEVER) {
      String wanted =
          choices.stream()
              .map(c -> tuple(c.parameters().stream().map(Type.Parameter::type)))
              .sorted()
              .collect(Collectors.joining(" or "));
      List<Type> doubted =
          call.types().stream().map(t -> Types.shape(t) == Type.TOP ? Type.UNKNOWN : t).toList();
      String message =
          call.name() + " takes " + wanted + ", but is given " + tuple(call.types().stream());
      report(
          resultAmong(choices, doubted) == Type.NEVER,
          DiagnosticCode.TYPE_MISMATCH,
          call.at(),
          message,
          call);
      return Type.UNKNOWN;
    }
    return result;
  }

  private static boolean takesCount(Type signature, Call call) {
    Type.Procedure procedure = Types.procedureOf(signature);
    return procedure == null || procedure.parameters().size() == call.types().size();
  }

  private void noteNeeds(List<Type.Procedure> choices, Call call) {
    for (int i = 0; i < call.terms().size(); i++) {
      if (call.types().get(i) != Type.UNKNOWN) {
        continue;
      }
      int index = i;
      List<Type> wanted =
          choices.stream()
              .filter(choice -> resultAmong(List.of(choice), call.types()) != Type.NEVER)
              .map(choice -> choice.parameters().get(index).type())
              .toList();
      if (wanted.size() == 1) {
        context.needs.noteStated(call.terms().get(i), wanted.get(0));
      } else if (!wanted.isEmpty() && wanted.stream().allMatch(Type.Basic.class::isInstance)) {
        context.needs.note(call.terms().get(i), new Type.Overloads(wanted));
      }
    }
  }

  /** What the signatures that take these arguments yield; {@code NEVER} if none does. */
  private Type resultAmong(List<Type.Procedure> choices, List<Type> arguments) {
    Type result = Type.NEVER;
    for (Type.Procedure choice : choices) {
      boolean fits = true;
      for (int i = 0; i < arguments.size() && fits; i++) {
        fits =
            Subtyping.check(arguments.get(i), choice.parameters().get(i).type(), context.updates)
                == null;
      }
      result = fits ? Join.of(result, choice.result()) : result;
    }
    return result;
  }

  private static String tuple(Stream<Type> types) {
    return types.map(TypePrinter::print).collect(Collectors.joining(", ", "(", ")"));
  }

  private void report(
      boolean definite, DiagnosticCode code, EObject at, String message, Call call) {
    Hint hint = call.hint().get();
    context.failureIf(
        definite, code, at, message + hint.text(), hint.fixes().toArray(Diagnostic.Fix[]::new));
  }

  Type negation(Negation term) {
    Type operand = context.terms.infer(term.getOperand());
    Symbol minus = Objects.requireNonNull(Builtins.find("real_minus", false));
    Hint hint =
        term.getOperand() instanceof Chain
            ? new Hint(
                "; '-' negates all that follows it, and a negative number is written ~1", List.of())
            : Hint.NONE;
    return resolve(
        minus.type,
        new Call("'-'", term, List.of(term.getOperand()), List.of(operand), () -> hint));
  }

  /** Operators group to the right; this goes along them in loops, as a chain may be long. */
  Type chain(Chain chain) {
    List<Expression> operands = chain.getOperands();
    List<Type> types = new ArrayList<>();
    operands.forEach(operand -> types.add(context.terms.infer(operand)));
    Type right = types.get(types.size() - 1);
    for (int i = operands.size() - 2; i >= 0; i--) {
      Identifier operator = chain.getOperators().get(i);
      String name = "'" + operator.getText() + "'";
      int index = i;
      Call call =
          new Call(
              name,
              operator,
              // The right operand is the rest of the chain, for which its operator stands.
              i + 2 == operands.size()
                  ? operands.subList(i, i + 2)
                  : List.of(operands.get(i), chain.getOperators().get(i + 1)),
              List.of(types.get(i), right),
              () -> hint(chain, index));
      right =
          name.equals("'andif'") || name.equals("'orif'")
              ? shortCircuit(call)
              : context.bounded(
                  resolve(callable(context.names.operator(operator), operator), call));
    }
    return right;
  }

  private Type shortCircuit(Call call) {
    for (int i = 0; i < 2; i++) {
      Mismatch mismatch = Subtyping.check(call.types().get(i), Type.BOOL, context.updates);
      if (mismatch != null) {
        // The right operand's value is passed on unexamined.
        String message = Context.complaint(call.types().get(i), CONDITION, mismatch);
        report(
            mismatch.definite() && i == 0,
            DiagnosticCode.TYPE_MISMATCH,
            call.terms().get(i),
            message,
            call);
        return Type.UNKNOWN;
      }
    }
    return Types.likelyIf(Types.fitsAnything(call.types().get(1)), Type.BOOL);
  }

  private Hint hint(Chain chain, int index) {
    Identifier operator = chain.getOperators().get(index);
    Expression left = chain.getOperands().get(index);

    String text = context.analysis.tree().text();
    if (Nodes.startsLine(text, Nodes.start(operator))
        && text.startsWith("(", Nodes.end(operator))) {
      Diagnostic.Fix fix = Diagnostic.Fix.of("Insert ';'", Edit.insert(Nodes.end(left), ";"));
      return new Hint(
          "; with no ';' before it, '" + operator.getText() + "' is read as an infix operator",
          List.of(fix));
    } else if (index + 1 == chain.getOperators().size()) {
      return Hint.NONE;
    }
    String next = chain.getOperators().get(index + 1).getText();
    if (next.equals(operator.getText()) && !next.matches("[<>]=?")) {
      return Hint.NONE;
    }
    List<Edit> edits = Grouping.edits(chain, text);
    String reading = "a " + operator.getText() + " (b " + next + " c)";
    return new Hint(
        "; operators have one precedence and group to the right, as in " + reading,
        edits.isEmpty()
            ? List.of()
            : List.of(new Diagnostic.Fix("Group by the usual precedences", edits)));
  }
}
