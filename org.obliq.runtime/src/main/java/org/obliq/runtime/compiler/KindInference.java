package org.obliq.runtime.compiler;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Constructs;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.operation.Operator;
import org.obliq.runtime.operation.Profile;
import org.obliq.runtime.operation.ProfileTable;
import org.obliq.runtime.resolve.Reference;
import org.obliq.runtime.resolve.Resolution;
import org.obliq.runtime.resolve.Variable;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.LibraryEntry;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Text;

/**
 * Infers the kind of each term. Arithmetic never mixes integers and reals, so one known operand
 * decides an operator's result. A variable starts with no kind, and widens as the translation meets
 * its assignments; the translation is repeated until none has widened after it was relied on.
 */
final class KindInference {
  /** Deeper terms stay interpreted. */
  static final int DEEPEST = 200;

  private final CompilationUnit unit;
  private final Resolution resolution;
  private final boolean speculating;

  /** By variable, and by term for the temporaries that a resumed activation brings along. */
  private final IdentityHashMap<Object, Kind> least = new IdentityHashMap<>();

  /** Other threads go on changing the profiles, so each is read once. */
  private final IdentityHashMap<Profile, Kind> expected = new IdentityHashMap<>();

  private final IdentityHashMap<Term, Kind> inferred = new IdentityHashMap<>();
  private final Set<Object> reliedOn = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean settled;
  private boolean givingUp;
  private int depth;

  KindInference(CompilationUnit unit, boolean speculating) {
    this.unit = unit;
    this.resolution = unit.routine.resolution;
    this.speculating = speculating;
  }

  /** When giving up, all mutable variables are boxed, which settles at once. */
  void beginPass(boolean giveUp) {
    inferred.clear();
    reliedOn.clear();
    settled = true;
    givingUp = giveUp;
  }

  boolean areSettled() {
    return settled;
  }

  void unsettle() {
    settled = false;
  }

  /** Lets a variable hold values of a kind, and gives the kind of its JVM local. */
  Kind widen(Object owner, Kind kind) {
    Kind known = least.getOrDefault(owner, Kind.NONE);
    boolean boxed =
        owner instanceof Variable variable
            && (variable.isCell() || (givingUp && variable.isMutable()));
    Kind wider = boxed ? Kind.ANY : known.or(kind);
    if (wider != known) {
      least.put(owner, wider);
      if (reliedOn.contains(owner)) {
        settled = false;
        inferred.clear();
      }
    }
    reliedOn.add(owner);
    return wider.orAny();
  }

  /** The kind that the code will check a profiled term for. */
  Kind expected(Profile profile) {
    Kind kind = expected.get(profile);
    if (kind == null) {
      kind = speculating ? profile.kind().orAny() : Kind.ANY;
      expected.put(profile, kind);
    }
    return kind;
  }

  /** The value of a term if it is known now, and otherwise null. */
  @Nullable Object constant(Term term) {
    if (term instanceof Term.IntLiteral literal) {
      return literal.value();
    } else if (term instanceof Term.RealLiteral literal) {
      return literal.value();
    } else if (term instanceof Term.BoolLiteral literal) {
      return literal.value();
    } else if (term instanceof Term.CharLiteral literal) {
      return Char.of(literal.codePoint());
    } else if (term instanceof Term.TextLiteral literal) {
      return Text.of(literal.value());
    } else if (term instanceof Term.Name name) {
      Reference reference = resolution.reference(name);
      if (reference instanceof Reference.Predefined predefined) {
        LibraryEntry entry = predefined.entry();
        return entry.isProcedure()
            ? entry.procedure(unit.routine.isVisiting())
            : Intrinsics.constant(entry);
      }
      Object bound =
          reference instanceof Reference.Captured captured
              ? unit.constants[captured.index()]
              : null;
      return bound instanceof Cell ? null : bound;
    }
    return term instanceof Term.OkLiteral ? Ok.OK : null;
  }

  Kind of(Term term) {
    Kind kind = inferred.get(term);
    if (kind == null) {
      if (++depth > 2 * DEEPEST) {
        throw new Generator.TooLarge();
      }
      kind = infer(term).or(least.getOrDefault(term, Kind.NONE));
      depth--;
      inferred.put(term, kind);
    }
    return kind;
  }

  private Kind infer(Term term) {
    ProfileTable profiles = unit.routine.profiles;
    Object constant = constant(term);
    if (constant != null) {
      return Kind.of(constant);
    } else if (term instanceof Term.Name name) {
      return ofName(name);
    } else if (term instanceof Term.Apply apply) {
      return ofApply(apply);
    } else if (term instanceof Term.Index) {
      return expected(profiles.of(term));
    } else if (term instanceof Term.Select select) {
      return expected(profiles.field(term, select.field()));
    } else if (term instanceof Term.Invoke invoke) {
      return expected(profiles.field(term, invoke.field()));
    } else if (term instanceof Term.Negate negate) {
      return of(negate.operand()) == Kind.BOOLEAN ? Kind.NONE : of(negate.operand());
    } else if (term instanceof Term.Exit || term instanceof Term.Raise) {
      return Kind.NONE;
    }
    return ofCompound(term);
  }

  private Kind ofName(Term.Name name) {
    Reference reference = resolution.reference(name);
    if (reference instanceof Variable variable && !variable.isCell()) {
      reliedOn.add(variable);
      return least.getOrDefault(variable, Kind.NONE);
    }
    return reference instanceof Reference.Predefined
        ? Kind.ANY
        : expected(unit.routine.profiles.of(name));
  }

  private Kind ofApply(Term.Apply apply) {
    Operator operator = Operator.of(apply, resolution);
    if (operator == null) {
      Intrinsics.Intrinsic intrinsic = Intrinsics.of(apply, resolution);
      return intrinsic != null ? intrinsic.result() : expected(unit.routine.profiles.call(apply));
    } else if (operator.yieldsBoolean()) {
      return Kind.BOOLEAN;
    }
    return operator == Operator.MODULO
        ? Kind.INTEGER
        : common(of(apply.arguments().get(0)), of(apply.arguments().get(1)));
  }

  /** The kind that both operands have if an arithmetic operator takes them; none if it cannot. */
  static Kind common(Kind left, Kind right) {
    Kind both = left == Kind.ANY ? right : right == Kind.ANY || right == left ? left : Kind.NONE;
    return both == Kind.BOOLEAN ? Kind.NONE : both;
  }

  private Kind ofCompound(Term term) {
    if (term instanceof Term.Sequence sequence) {
      return sequence.terms().isEmpty() ? Kind.ANY : of(Constructs.lastOf(sequence));
    } else if (term instanceof Term.ShortCircuit circuit) {
      return Kind.BOOLEAN.or(of(circuit.right()));
    } else if (term instanceof Term.If conditional) {
      Kind kind = conditional.otherwise() == null ? Kind.ANY : of(conditional.otherwise());
      for (Term.Branch branch : conditional.branches()) {
        kind = kind.or(of(branch.body()));
      }
      return kind;
    } else if (term instanceof Term.Case choice) {
      Kind kind = choice.otherwise() == null ? Kind.NONE : of(choice.otherwise());
      for (Term.Arm arm : choice.arms()) {
        kind = kind.or(of(arm.body()));
      }
      return kind;
    } else if (term instanceof Term.Try attempt) {
      Kind kind = attempt.otherwise() == null ? Kind.NONE : of(attempt.otherwise());
      for (Term.Handler handler : attempt.handlers()) {
        kind = kind.or(of(handler.body()));
      }
      return kind.or(of(attempt.body()));
    } else if (term instanceof Term.TryFinally attempt) {
      return of(attempt.cleanup());
    }
    return term instanceof Term.Lock lock ? of(lock.body()) : Kind.ANY;
  }
}
