package org.obliq.dsl.analysis;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.ObjectTerm;
import org.obliq.dsl.types.Contents;
import org.obliq.dsl.types.Mismatch;
import org.obliq.dsl.types.Subtyping;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.TypePrinter;
import org.obliq.dsl.types.Types;

/** The state of checking one file, which all the rules share. */
final class Context {
  /** Inferred types beyond this depth become unknown, so that no walk over one can be long. */
  private static final int TALLEST_TYPE = 24;

  final Analysis analysis;
  final Survey survey;
  final Surroundings surroundings;

  /** Whether imports are linked to exports. */
  final boolean links;

  final Needs needs;
  final ConstantRules constants;
  final NetworkRules network;
  final Scope scope;
  final Modules modules;
  final Updates updates;
  final TypeReader types;
  final NameRules names;
  final TermChecker terms;
  final ObjectRules objects;
  final CallRules calls;
  final FunctionRules functions;
  Routine routine = new Routine(null, false, null);

  private final IdentityHashMap<Type, Integer> heights = new IdentityHashMap<>();

  /** A procedure or method being checked, or the top level. */
  static final class Routine {
    final @Nullable Routine outer;
    final int depth;
    final boolean method;

    /** The literal whose field this method is. */
    final @Nullable ObjectTerm host;

    /** The exceptions that its body lets out, each with a place that raises it. */
    Map<String, EObject> raised = new LinkedHashMap<>();

    Type.@Nullable Anchor anchor;
    int loops;
    @Nullable Symbol self;

    /** Whether a {@code raise} may have ended it by now. */
    boolean mayHaveLeft;

    /** How many {@code try ... else} surround the current term. */
    int traps;

    Routine(@Nullable Routine outer, boolean method, @Nullable ObjectTerm host) {
      this.outer = outer;
      this.depth = outer == null ? 0 : outer.depth + 1;
      this.method = method;
      this.host = host;
    }
  }

  Context(Analysis analysis, Survey survey, Surroundings surroundings, boolean links) {
    this.analysis = analysis;
    this.survey = survey;
    this.surroundings = surroundings;
    this.links = links;
    this.scope = analysis.scope;
    this.modules = new Modules(scope);
    this.updates = survey.ask(analysis, Inquiry.Kind.UPDATES, "");
    this.types = new TypeReader(analysis, modules, false);
    this.names = new NameRules(this);
    this.terms = new TermChecker(this);
    this.objects = new ObjectRules(this);
    this.calls = new CallRules(this);
    this.functions = new FunctionRules(this);
    this.needs = new Needs(this);
    this.constants = new ConstantRules(this);
    this.network = new NetworkRules(this);
    surroundings.enter(scope, modules);
  }

  @SuppressWarnings("TypeParameterUnusedInFormals") // The kind says what the answer is.
  <T> T ask(Inquiry.Kind kind, String name) {
    return survey.ask(analysis, kind, name);
  }

  /** Reports what fails when it runs. Where the program traps errors, that is only a doubt. */
  void failure(DiagnosticCode code, EObject at, String message, Diagnostic.Fix... fixes) {
    analysis.report(routine.traps == 0, code, at, message, fixes);
  }

  void failureIf(
      boolean definite, DiagnosticCode code, EObject at, String message, Diagnostic.Fix... fixes) {
    analysis.report(definite && routine.traps == 0, code, at, message, fixes);
  }

  /** Reports a value that does not meet a demand, and says whether it met it. */
  boolean verify(Type actual, ExpectedType demand, EObject at) {
    Contents contents = at instanceof ObjectTerm ? Contents.FRESH : updates;
    Mismatch mismatch =
        demand.field()
            ? Subtyping.checkField(Types.asField(actual), demand.type(), contents)
            : Subtyping.check(actual, demand.type(), contents);
    if (mismatch != null) {
      Type shown = demand.field() ? Types.asField(actual) : actual;
      failureIf(
          mismatch.definite(),
          DiagnosticCode.TYPE_MISMATCH,
          at,
          complaint(shown, demand, mismatch));
    }
    return mismatch == null;
  }

  static String complaint(Type actual, ExpectedType demand, Mismatch mismatch) {
    return demand.role().get()
        + " should be "
        + TypePrinter.print(demand.type())
        + ", but is "
        + TypePrinter.print(actual)
        + mismatch.detail();
  }

  /** Reports a value that lacks the shape that an operation needs, unless it may have it. */
  void wrongShape(Type type, DiagnosticCode code, EObject at, String complaint) {
    Type shape = Types.shape(type);
    if (!Types.fitsAnything(shape)) {
      failureIf(
          shape != Type.TOP, code, at, complaint + ", but this is " + TypePrinter.print(type));
    }
  }

  Type bounded(Type type) {
    return height(type) > TALLEST_TYPE ? Type.UNKNOWN : type;
  }

  private int height(Type type) {
    if (type instanceof Type.Special || (type instanceof Type.Basic b && b.arguments().isEmpty())) {
      return 0;
    }
    Integer known = heights.get(type);
    if (known == null) {
      known = 0;
      for (Type part : Types.parts(type)) {
        known = Math.max(known, height(part) + 1);
      }
      heights.put(type, known);
    }
    return known;
  }
}
