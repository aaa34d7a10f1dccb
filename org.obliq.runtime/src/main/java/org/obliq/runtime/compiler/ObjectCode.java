package org.obliq.runtime.compiler;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Constructs;
import org.obliq.runtime.operation.FieldProfile;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Alias;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Method;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Routine;
import org.obliq.runtime.value.Shape;

/** Emits object literals, and the operations on fields with a test for each shape they have met. */
final class ObjectCode {
  private final Translation t;
  private final Assembler code;

  ObjectCode(Translation t) {
    this.t = t;
    this.code = t.code;
  }

  Kind literal(Term.ObjectLiteral term) {
    List<Operand> contents = new ArrayList<>();
    for (Term.Field field : term.fields()) {
      contents.add(content(field.value(), false));
    }
    code.constant(Constructs.shape(term), Shape.class).array(contents.size(), List.of());
    for (int i = 0; i < contents.size(); i++) {
      code.op(DUP).integer(i).stored(contents.get(i)).op(AASTORE);
    }
    code.call(Support.class, "newObject");
    if (term.serialized()) {
      t.shadow.made();
    }
    return Kind.ANY;
  }

  private Operand content(Term term, boolean usedAtOnce) {
    Operand shared = t.variables.sharedMethod(term);
    // What is read from the heap has its box already.
    Term bare = Translation.withoutParentheses(term);
    boolean read = bare instanceof Term.Select || bare instanceof Term.Index;
    return shared != null ? shared : t.operand(term, read, usedAtOnce);
  }

  Kind alias(Term.Alias term) {
    Operand target = t.operand(term.object(), true, true);
    t.at(term);
    code.thread().constant(term.field(), String.class).boxed(target).call(Alias.class, "to");
    return Kind.ANY;
  }

  Kind cloneOf(Term.Clone term) {
    List<Operand> objects = t.boxedOperands(term.objects());
    t.at(term);
    code.thread().array(0, objects).call(ObliqObject.class, "cloneAll");
    return Kind.ANY;
  }

  Kind select(Term.Select term, Kind wanted) {
    Locals.Scope scope = t.locals.mark();
    Operand target = t.operand(term.object(), true, true);
    FieldProfile profile = t.routine.profiles.field(term, term.field());
    FastPaths access = new FastPaths(t, scope, profile, wanted, term.position(), null).calling();
    for (FieldProfile.Hit hit : hits(profile)) {
      Routine method = hit.method();
      if (method != null) {
        callMethod(access, hit, method, List.of(target));
      } else {
        Label other = check(target, hit, false);
        field(target, hit);
        access.offerUnless(Method.class, Alias.class);
        code.label(other);
      }
    }
    access.slowly(target).call(GuardPoint.class, "select");
    return access.finish();
  }

  Kind invoke(Term.Invoke term, Kind wanted) {
    Locals.Scope scope = t.locals.mark();
    Operand target = t.operand(term.object(), true, false);
    List<Operand> arguments = t.operands(term.arguments());
    List<Operand> withSelf = new ArrayList<>(arguments);
    withSelf.add(0, target);
    FieldProfile profile = t.routine.profiles.field(term, term.field());
    FastPaths access = new FastPaths(t, scope, profile, wanted, term.position(), null).calling();
    for (FieldProfile.Hit hit : hits(profile)) {
      callMethod(access, hit, requireNonNull(hit.method()), withSelf);
    }
    access.slowly(target).array(1, arguments).call(GuardPoint.class, "invoke");
    return access.finish();
  }

  private void callMethod(
      FastPaths access, FieldProfile.Hit hit, Routine method, List<Operand> arguments) {
    TieredRoutine routine = t.calls.direct(method, arguments.size());
    if (routine != null) {
      Locals.Scope mark = t.locals.mark();
      Label other = check(arguments.get(0), hit, false);
      field(arguments.get(0), hit);
      Operand closure = t.locals.temporary(Kind.ANY, null);
      t.calls.check(closure, Method.class, routine, other);
      access.call(routine, closure, arguments);
      code.label(other);
      t.locals.release(mark);
    }
  }

  Kind update(Term.Update term) {
    Locals.Scope scope = t.locals.mark();
    Operand target = t.operand(term.object(), true, false);
    Operand content = content(term.value(), true);
    FieldProfile profile = t.routine.profiles.field(term, term.field());
    FastPaths access = new FastPaths(t, scope, profile, Kind.NONE, term.position(), null);
    for (FieldProfile.Hit hit : hits(profile)) {
      Label other = check(target, hit, true);
      t.shadow.jumpIfWatched(target, other);
      field(target, hit);
      code.is(Alias.class).jump(IFNE, other);
      code.load(target, LocalObject.class).getField(LocalObject.class, "fields");
      code.integer(hit.index()).stored(content).op(AASTORE);
      access.give(Kind.NONE);
      code.label(other);
    }
    access.slowly(target, content).call(GuardPoint.class, "update");
    return access.finish();
  }

  private List<FieldProfile.Hit> hits(FieldProfile profile) {
    return t.fastPaths ? profile.hits() : List.of();
  }

  /** Gives the label that the code jumps to unless the object has the shape, and lets it in. */
  private Label check(Operand target, FieldProfile.Hit hit, boolean writing) {
    Label other = new Label();
    code.boxed(target).is(LocalObject.class).jump(IFEQ, other);
    code.load(target, LocalObject.class).getField(LocalObject.class, "shape");
    code.constant(hit.shape(), Shape.class).jump(IF_ACMPNE, other);
    if (hit.shape().isSerialized() || (writing && hit.shape().isProtected())) {
      code.thread().getField(ObliqThread.class, "self").boxed(target).jump(IF_ACMPNE, other);
    }
    return other;
  }

  private void field(Operand target, FieldProfile.Hit hit) {
    code.load(target, LocalObject.class).getField(LocalObject.class, "fields");
    code.integer(hit.index()).op(AALOAD);
  }
}
