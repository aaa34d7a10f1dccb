package org.obliq.dsl.analysis;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.obliq.dsl.model.Arm;
import org.obliq.dsl.model.Branch;
import org.obliq.dsl.model.CallSuffix;
import org.obliq.dsl.model.CaseTerm;
import org.obliq.dsl.model.Chain;
import org.obliq.dsl.model.FieldSuffix;
import org.obliq.dsl.model.FunctionTerm;
import org.obliq.dsl.model.IfTerm;
import org.obliq.dsl.model.Reference;
import org.obliq.dsl.model.Suffix;
import org.obliq.dsl.model.TryTerm;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.types.Mismatch;
import org.obliq.dsl.types.Subtyping;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.TypePrinter;
import org.obliq.dsl.types.Types;

/**
 * Infers what a procedure needs of its uncommented parameters. Only a use that every call reaches
 * counts, so an argument that does not meet a need is sure to fail.
 */
final class Needs {
  static final Type ANY_ARRAY = new Type.Array(Type.UNKNOWN, Type.Array.ANY_SIZE, true);

  private final Context context;

  Needs(Context context) {
    this.context = context;
  }

  /** Notes that a term, if it is a parameter, is used as one of these types. */
  void note(EObject term, Type need) {
    Context.Routine routine = context.routine;
    Symbol symbol = term instanceof Reference name ? context.names.symbolOf(name) : null;
    if (symbol != null
        && symbol.kind() == Symbol.Kind.PARAMETER
        && symbol.type == Type.UNKNOWN
        && !symbol.commented
        && symbol.depth == routine.depth
        && routine.raised.isEmpty()
        && !routine.mayHaveLeft
        && isReached(term)) {
      symbol.need = both(symbol.need, need);
    }
  }

  /** The same for the type that a parameter or a comment states, of which only the plain counts. */
  void noteStated(EObject term, Type stated) {
    if (stated instanceof Type.Basic basic && basic.arguments().isEmpty() && !Types.isOk(basic)) {
      note(term, stated);
    } else if (stated instanceof Type.Array) {
      note(term, ANY_ARRAY);
    }
  }

  void noteSuffix(EObject target, Suffix suffix) {
    if (suffix instanceof FieldSuffix field) {
      Type.Member member = new Type.Member(Type.UNKNOWN, null, true);
      note(
          target,
          new Type.ObjectType(Map.of(field.getField().getText(), member), Type.Rest.HIDDEN, false));
    } else if (suffix instanceof CallSuffix call) {
      int count = call.getArguments().getTerms().size();
      note(
          target,
          new Type.Procedure(
              Type.Calling.PROCEDURE,
              Collections.nCopies(count, new Type.Parameter("", Type.UNKNOWN)),
              Type.UNKNOWN,
              Type.Raises.UNSTATED,
              null));
    } else {
      note(target, ANY_ARRAY);
    }
  }

  private static Type both(Type earlier, Type later) {
    if (earlier instanceof Type.ObjectType a && later instanceof Type.ObjectType b) {
      Map<String, Type.Member> fields = new LinkedHashMap<>(a.fields());
      fields.putAll(b.fields());
      return new Type.ObjectType(fields, Type.Rest.HIDDEN, false);
    }
    return earlier == Type.UNKNOWN || earlier instanceof Type.Overloads ? later : earlier;
  }

  private static boolean isReached(EObject term) {
    EObject inner = term;
    for (EObject outer = term.eContainer();
        outer != null && !(outer instanceof FunctionTerm);
        inner = outer, outer = outer.eContainer()) {
      boolean conditional =
          outer instanceof TryTerm
              || outer instanceof Arm
              || (outer instanceof Branch branch && inner != branch.getCondition())
              || (outer instanceof IfTerm choice && inner != choice.getBranches().get(0))
              || (outer instanceof CaseTerm choice && inner != choice.getSubject())
              || Nodes.isLoopBody(inner)
              || (outer instanceof Chain chain
                  && inner != chain.getOperands().get(0)
                  && chain.getOperators().stream()
                      .anyMatch(operator -> operator.getText().matches("andif|orif")));
      if (conditional) {
        return false;
      }
    }
    return true;
  }

  /** Warns of an argument that the procedure's body cannot work with. */
  void check(Type.Parameter parameter, EObject term, Type actual, String role) {
    Type need = parameter.need();
    note(term, need);
    Type shape = Types.shape(actual);
    // A comment may hide fields that the object has.
    boolean mayHide =
        shape instanceof Type.TypeVariable
            || (shape instanceof Type.ObjectType object && object.rest() != Type.Rest.NONE);
    if (need == Type.UNKNOWN || mayHide || context.routine.traps > 0) {
      return;
    }
    Mismatch mismatch = null;
    for (Type choice : need instanceof Type.Overloads any ? any.choices() : List.of(need)) {
      mismatch = Subtyping.check(actual, choice, context.updates);
      if (mismatch == null || !mismatch.definite()) {
        return;
      }
    }
    context.analysis.warning(
        DiagnosticCode.TYPE_MISMATCH,
        term,
        "%s is used as %s, but is %s%s"
            .formatted(
                role,
                TypePrinter.print(need),
                TypePrinter.print(actual),
                mismatch == null ? "" : mismatch.detail()));
  }
}
