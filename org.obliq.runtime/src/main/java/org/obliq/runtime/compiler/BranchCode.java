package org.obliq.runtime.compiler;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.objectweb.asm.Label;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Constructs;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.operation.Operator;
import org.obliq.runtime.operation.Profile;
import org.obliq.runtime.value.Option;
import org.obliq.runtime.value.Values;

/** Emits sequences, conditions and choices. */
final class BranchCode {
  private final Translation t;
  private final Assembler code;

  BranchCode(Translation t) {
    this.t = t;
    this.code = t.code;
  }

  Kind sequence(Term.Sequence sequence, Kind wanted) {
    List<Term> terms = sequence.terms();
    Kind left = Kind.NONE;
    for (int i = 0; i < terms.size(); i++) {
      int outer = t.shadow.beginStatement(terms.get(i));
      if (terms.get(i) instanceof Term.Definition definition) {
        t.variables.define(definition);
      } else {
        left = i < terms.size() - 1 ? Kind.NONE : wanted;
        t.emit(terms.get(i), left);
      }
      t.shadow.endStatement(outer);
    }
    return left;
  }

  /** Jumps when a condition has this truth value. */
  void test(Term.Sequence condition, String role, boolean when, Label target) {
    test(condition, role, Constructs.lastOf(condition), when, target);
  }

  private void test(Term condition, String role, Term blamed, boolean when, Label target) {
    if (t.kinds.of(condition) == Kind.BOOLEAN) {
      branch(condition, when, target);
    } else {
      t.emit(condition, Kind.ANY);
      t.at(blamed);
      code.constant(role, String.class).call(Values.class, "bool").jump(when ? IFNE : IFEQ, target);
    }
  }

  /** Likewise, for a term that is known to be a boolean. */
  private void branch(Term condition, boolean when, Label target) {
    Locals.Scope mark = t.descend();
    Term term = Translation.withoutParentheses(condition);
    Operator operator = term instanceof Term.Apply apply ? Operator.of(apply, t.resolution) : null;
    if (operator != null && operator.yieldsBoolean()) {
      t.operators.compare((Term.Apply) term, operator, when, target);
    } else if (term instanceof Term.ShortCircuit circuit) {
      Label decided = circuit.and() == when ? new Label() : target;
      test(circuit.left(), Constructs.leftSide(circuit), circuit, !circuit.and(), decided);
      branch(circuit.right(), when, target);
      if (decided != target) {
        code.label(decided);
      }
    } else {
      t.emit(term, Kind.BOOLEAN);
      code.jump(when ? IFNE : IFEQ, target);
    }
    t.ascend(mark);
  }

  /** The value of a comparison. */
  Kind truthOf(Term comparison) {
    Label no = new Label();
    Label done = new Label();
    branch(comparison, false, no);
    code.integer(1).jump(GOTO, done).label(no).integer(0).label(done);
    return Kind.BOOLEAN;
  }

  Kind shortCircuit(Term.ShortCircuit term, Kind wanted) {
    Label decided = new Label();
    Label done = new Label();
    test(term.left(), Constructs.leftSide(term), term, !term.and(), decided);
    t.emit(term.right(), wanted);
    code.jump(GOTO, done).label(decided).integer(term.and() ? 0 : 1);
    code.convert(Kind.BOOLEAN, wanted).label(done);
    return wanted;
  }

  Kind ifThen(Term.If term, Kind wanted) {
    Label done = new Label();
    for (Term.Branch branch : term.branches()) {
      Label next = new Label();
      test(branch.condition(), Constructs.IF_CONDITION, false, next);
      t.emit(branch.body(), wanted);
      code.jump(GOTO, done).label(next);
    }
    if (term.otherwise() == null) {
      code.convert(Kind.NONE, wanted);
    } else {
      t.emit(term.otherwise(), wanted);
    }
    code.label(done);
    return wanted;
  }

  Kind option(Term.OptionLiteral term) {
    t.emit(term.value(), Kind.ANY);
    code.constant(term.tag().intern(), String.class).call(Support.class, "newOption");
    return Kind.ANY;
  }

  Kind caseOf(Term.Case term, Kind wanted) {
    Locals.Scope scope = t.locals.mark();
    t.emit(term.subject(), Kind.ANY);
    t.at(term);
    code.call(Constructs.class, "subject");
    Operand option = t.locals.temporary(Kind.ANY, null);
    Label none = new Label();
    Label done = new Label();
    List<Label> starts = dispatch(term.arms(), option, none);
    for (int i = 0; i < starts.size(); i++) {
      Term.Arm arm = term.arms().get(i);
      code.label(starts.get(i));
      if (arm.binder() != null) {
        t.variables.bind(arm.binder(), content(scope, term, arm, option));
      } else {
        t.locals.release(scope);
      }
      t.emit(arm.body(), wanted);
      code.jump(GOTO, done);
      t.locals.release(scope);
    }
    t.locals.release(scope);
    code.label(none);
    if (term.otherwise() == null) {
      code.load(option, Option.class).call(Constructs.class, "noBranch");
      t.fail();
    } else {
      t.emit(term.otherwise(), wanted);
    }
    code.label(done);
    return wanted;
  }

  /** Jumps by the tag's hash, and gives a label for each arm. */
  private List<Label> dispatch(List<Term.Arm> arms, Operand option, Label none) {
    List<Label> starts = new ArrayList<>();
    Map<Integer, List<Integer>> byHash = new TreeMap<>();
    for (int i = 0; i < arms.size(); i++) {
      starts.add(new Label());
      byHash.putIfAbsent(arms.get(i).tag().hashCode(), new ArrayList<>());
      requireNonNull(byHash.get(arms.get(i).tag().hashCode())).add(i);
    }
    int[] hashes = new int[byHash.size()];
    Label[] groups = new Label[hashes.length];
    int count = 0;
    for (int hash : byHash.keySet()) {
      hashes[count] = hash;
      groups[count++] = new Label();
    }
    code.load(option, Option.class).call(Option.class, "tagHash").choose(hashes, groups, none);
    for (int i = 0; i < hashes.length; i++) {
      code.label(groups[i]);
      for (int arm : requireNonNull(byHash.get(hashes[i]))) {
        code.load(option).constant(arms.get(arm).tag().intern(), String.class);
        code.call(Support.class, "hasTag").jump(IFNE, starts.get(arm));
      }
      code.jump(GOTO, none);
    }
    return starts;
  }

  private Kind content(Locals.Scope scope, Term.Case term, Term.Arm arm, Operand option) {
    Profile profile = t.routine.profiles.of(arm);
    FastPaths access =
        new FastPaths(t, scope, profile, t.kinds.expected(profile), term.position(), null);
    if (profile.kind() != Kind.NONE) {
      code.load(option, Option.class).call(Option.class, "value");
      access.offer();
    }
    access
        .slowly()
        .load(option, Option.class)
        .call(Option.class, "value")
        .call(GuardPoint.class, "observe");
    return access.finish();
  }
}
