package org.obliq.runtime.compiler;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.FieldProfile;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.value.Alias;
import org.obliq.runtime.value.FieldSlot;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Method;
import org.obliq.runtime.value.ObjectLayout;
import org.obliq.runtime.value.Routine;

/** Emits the operations on fields, with a test for each layout that they have met. */
final class FieldCode {
  private final Translation t;
  private final Assembler code;
  private final SlotCode slots;

  FieldCode(Translation t) {
    this.t = t;
    this.code = t.code;
    this.slots = new SlotCode(code);
  }

  Kind select(Term.Select term, Kind wanted) {
    Locals.Scope scope = t.locals.mark();
    Operand target = t.operand(term.object(), true, true);
    FieldProfile profile = t.routine.profiles.field(term, term.field());
    FastPaths access = new FastPaths(t, scope, profile, wanted, term.position(), null).calling();
    Cases cases = new Cases(profile, target);
    for (FieldProfile.Hit hit : cases.hits) {
      Routine method = hit.method();
      if (method != null) {
        cases.call(access, hit, method, List.of(target));
      } else {
        cases.read(access, hit);
      }
    }
    cases.end();
    access.slowlyCalling().boxed(target).call(GuardPoint.class, "select");
    return access.finish();
  }

  Kind invoke(Term.Invoke term, Kind wanted) {
    Locals.Scope scope = t.locals.mark();
    Operand target = t.operand(term.object(), true, false);
    List<Operand> withSelf = new ArrayList<>(t.operands(term.arguments()));
    withSelf.add(0, target);
    FieldProfile profile = t.routine.profiles.field(term, term.field());
    FastPaths access = new FastPaths(t, scope, profile, wanted, term.position(), null).calling();
    Cases cases = new Cases(profile, target);
    for (FieldProfile.Hit hit : cases.hits) {
      Routine method = hit.method();
      if (method != null) {
        cases.call(access, hit, method, withSelf);
      }
    }
    cases.end();
    access.slowlyCalling().integer(withSelf.size()).spread(withSelf);
    code.call(GuardPoint.class, "invoke");
    return access.finish();
  }

  Kind update(Term.Update term) {
    Locals.Scope scope = t.locals.mark();
    FieldProfile profile = t.routine.profiles.field(term, term.field());
    boolean unboxed = false;
    for (FieldProfile.Hit hit : profile.hits()) {
      unboxed |= hit.slot().isNumber();
    }
    Operand target = t.operand(term.object(), true, Translation.isCalm(term.value()));
    Operand content = t.objects.content(term.value(), unboxed, true);
    FastPaths access = new FastPaths(t, scope, profile, Kind.NONE, term.position(), null);
    Cases cases = new Cases(profile, target);
    for (FieldProfile.Hit hit : cases.hits) {
      cases.write(access, hit, content);
    }
    cases.end();
    access.slowly(target, content).call(GuardPoint.class, "update");
    return access.finish();
  }

  /** The hits that the same code serves as this one. */
  private static List<FieldProfile.Hit> alike(FieldProfile.Hit hit, List<FieldProfile.Hit> among) {
    List<FieldProfile.Hit> found = new ArrayList<>();
    for (FieldProfile.Hit other : among) {
      if (hit.isServedLike(other)) {
        found.add(other);
      }
    }
    return found;
  }

  /** The fast paths of one operation. */
  private final class Cases {
    /** One for each fast path. */
    final List<FieldProfile.Hit> hits = new ArrayList<>();

    private final List<FieldProfile.Hit> all;
    private final Operand target;
    private final Label slow = new Label();
    private final Locals.Scope mark = t.locals.mark();

    /** With several cases, the target's layout, read once for all of them. */
    private final Operand layout;

    Cases(FieldProfile profile, Operand target) {
      this.all = t.fastPaths && target.kind == Kind.ANY ? profile.hits() : List.of();
      for (FieldProfile.Hit hit : all) {
        if (alike(hit, hits).isEmpty()) {
          hits.add(hit);
        }
      }
      this.target = target;
      if (all.size() > 1) {
        code.load(target).is(LocalObject.class).jump(IFEQ, slow);
        code.load(target, LocalObject.class).getField(LocalObject.class, "layout");
      }
      this.layout = all.size() > 1 ? t.locals.temporary(Kind.ANY, null) : target;
    }

    void end() {
      code.label(slow);
      t.locals.release(mark);
    }

    void read(FastPaths access, FieldProfile.Hit hit) {
      Kind found = SlotCode.kindIn(hit.slot());
      if ((found != Kind.ANY && !access.takes(found)) || !isCompiled(hit)) {
        return;
      }
      Label other = check(hit, false);
      enter(hit, other);
      Label empty = new Label();
      slots.read(target, hit.layout(), hit.slot(), empty);
      leave(hit);
      if (found != Kind.ANY) {
        access.give(found);
        if (hit.slot().takesOk) {
          code.label(empty).op(Opcodes.POP2);
          leave(hit);
          if (access.kind == Kind.ANY) {
            access.give(Kind.NONE);
          }
        }
      } else if (hit.slot().holds == FieldSlot.Holds.VALUE) {
        access.offer();
      } else {
        access.offerUnless(Method.class, Alias.class);
      }
      code.label(other);
    }

    void call(FastPaths access, FieldProfile.Hit hit, Routine method, List<Operand> arguments) {
      TieredRoutine routine = t.calls.direct(method, arguments.size());
      boolean loose = hit.slot().holds == FieldSlot.Holds.LOOSE;
      if (routine == null || !isCompiled(hit) || (hit.locking() && loose)) {
        return;
      }
      Locals.Scope outer = t.locals.mark();
      Label other = check(hit, false);
      enter(hit, other);
      Operand closure;
      if (hit.slot().holds == FieldSlot.Holds.SHARED_METHOD) {
        closure = Operand.of(hit.slot().sharedMethod());
      } else {
        slots.read(target, hit.layout(), hit.slot(), other);
        closure = t.locals.temporary(Kind.ANY, null);
        if (loose) {
          t.calls.check(closure, Method.class, routine, other);
        } else if (!hit.locking()) {
          // The field may just have left its slot, though not under the mutex.
          code.load(closure).jump(IFNULL, other);
        }
      }
      if (hit.locking()) {
        callLocked(access, routine, closure, arguments);
      } else {
        access.call(routine, closure, arguments);
      }
      code.label(other);
      t.locals.release(outer);
    }

    private void callLocked(
        FastPaths access, TieredRoutine routine, Operand closure, List<Operand> arguments) {
      Label start = new Label();
      Label end = new Label();
      Label thrown = new Label();
      code.label(start);
      Kind result = access.beginCall(routine, closure, arguments);
      code.label(end).catchAll(start, end, thrown);
      code.load(target).thread().depth().currentSelf().call(Support.class, "leaveMethod");
      access.endCall(result);
      code.label(thrown).unlikely(t.locals.mark().slots);
      code.context().load(target).call(Support.class, "leave").op(Opcodes.ATHROW);
    }

    void write(FastPaths access, FieldProfile.Hit hit, Operand content) {
      FieldSlot slot = hit.slot();
      boolean loose = slot.holds == FieldSlot.Holds.LOOSE;
      if (!isCompiled(hit) || !SlotCode.mayTake(slot, content) || (hit.locking() && loose)) {
        return;
      }
      Label other = check(hit, true);
      t.shadow.jumpIfWatched(target, other);
      slots.checkFit(slot, content, other);
      if (loose) {
        slots.read(target, hit.layout(), slot, other);
        code.is(Alias.class).jump(IFNE, other);
      }
      enter(hit, other);
      slots.write(target, hit.layout(), slot, content);
      leave(hit);
      access.give(Kind.NONE);
      code.label(other);
    }

    /** A debugger may write a field whoever holds the mutex. */
    private boolean isCompiled(FieldProfile.Hit hit) {
      return !hit.locking() || t.routine.supervisor == null;
    }

    /** Gives the label that the code jumps to unless this is the case. */
    private Label check(FieldProfile.Hit hit, boolean writing) {
      Label other = new Label();
      if (all.size() > 1) {
        Label found = new Label();
        for (FieldProfile.Hit each : alike(hit, all)) {
          code.load(layout).constant(each.layout(), ObjectLayout.class).jump(IF_ACMPEQ, found);
        }
        code.jump(GOTO, other).label(found);
      } else {
        slots.checkLayout(target, hit.layout(), other);
      }
      if (hit.locking()) {
        code.currentSelf().load(target).jump(IF_ACMPEQ, other);
      } else if (hit.layout().shape.isSerialized()
          || (writing && hit.layout().shape.isProtected())) {
        t.objects.checkSelf(target, other);
      }
      return other;
    }

    private void enter(FieldProfile.Hit hit, Label other) {
      if (hit.locking()) {
        code.load(target, LocalObject.class).thread().constant(hit.layout(), ObjectLayout.class);
        code.call(LocalObject.class, "tryEnter").jump(IFEQ, other);
      }
    }

    private void leave(FieldProfile.Hit hit) {
      if (hit.locking()) {
        code.thread().load(target).call(Support.class, "leave");
      }
    }
  }
}
