package org.obliq.runtime.compiler;

import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.CloneProfile;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.operation.LiteralProfile;
import org.obliq.runtime.value.Alias;
import org.obliq.runtime.value.FieldSlot;
import org.obliq.runtime.value.Mould;
import org.obliq.runtime.value.ObjectLayout;
import org.obliq.runtime.value.Shape;

/** Emits what makes objects: literals and {@code clone}. */
final class ObjectCode {
  private final Translation t;
  private final Assembler code;
  private final SlotCode slots;

  ObjectCode(Translation t) {
    this.t = t;
    this.code = t.code;
    this.slots = new SlotCode(code);
  }

  Kind literal(Term.ObjectLiteral term) {
    Locals.Scope scope = t.locals.mark();
    LiteralProfile profile = t.routine.profiles.literal(term);
    Mould.Choice choice = profile.choice();
    List<Operand> contents = new ArrayList<>();
    for (Term.Field field : term.fields()) {
      boolean unboxed = choice != null && choice.layout().slot(contents.size()).isNumber();
      contents.add(content(field.value(), unboxed, false));
    }
    FastPaths access = new FastPaths(t, scope, profile, Kind.ANY, term.position(), null);
    if (t.fastPaths && choice != null && choice.compact()) {
      Label other = new Label();
      construct(access, choice, contents, other);
      code.label(other);
    }
    access.slowly().array(0, contents).call(GuardPoint.class, "make");
    access.finish();
    if (term.serialized()) {
      t.shadow.made();
    }
    return Kind.ANY;
  }

  /** Evaluates what a field is to hold. */
  Operand content(Term term, boolean unboxed, boolean usedAtOnce) {
    Operand shared = t.variables.sharedMethod(term);
    // What is read from the heap may have its box already.
    Term bare = Translation.withoutParentheses(term);
    boolean read = bare instanceof Term.Select || bare instanceof Term.Index;
    return shared != null ? shared : t.operand(term, read && !unboxed, usedAtOnce);
  }

  /** Yields a new object, or jumps if the layout is no longer the one for these contents. */
  private void construct(
      FastPaths access, Mould.Choice choice, List<Operand> contents, Label other) {
    ObjectLayout layout = choice.layout();
    for (int i = 0; i < contents.size(); i++) {
      if (!SlotCode.mayTake(layout.slot(i), contents.get(i))) {
        return;
      }
    }
    for (int i = 0; i < contents.size(); i++) {
      slots.checkFit(layout.slot(i), contents.get(i), other);
    }
    if (layout.objectClass.numbers > 0) {
      code.constant(layout.shape, Shape.class).getField(Shape.class, "revision");
      code.integer(choice.revision()).jump(IF_ICMPNE, other);
    }
    slots.construct(layout, contents);
    access.give(Kind.ANY);
  }

  Kind alias(Term.Alias term) {
    Operand target = t.operand(term.object(), true, true);
    t.at(term);
    code.context().constant(term.field(), String.class).boxed(target).call(Alias.class, "to");
    return Kind.ANY;
  }

  Kind cloneOf(Term.Clone term) {
    Locals.Scope scope = t.locals.mark();
    List<Operand> objects = t.boxedOperands(term.objects());
    CloneProfile profile = t.routine.profiles.cloning(term);
    FastPaths access = new FastPaths(t, scope, profile, Kind.ANY, term.position(), null);
    for (CloneProfile.Case known : t.fastPaths ? profile.cases() : List.<CloneProfile.Case>of()) {
      Locals.Scope mark = t.locals.mark();
      Label other = new Label();
      List<Operand> contents = new ArrayList<>();
      for (int i = 0; i < objects.size(); i++) {
        readAll(objects.get(i), known.sources().get(i), contents, other);
      }
      construct(access, known.result(), contents, other);
      code.label(other);
      t.locals.release(mark);
    }
    access.slowly().array(0, objects).call(GuardPoint.class, "cloneAll");
    return access.finish();
  }

  private void readAll(Operand object, ObjectLayout layout, List<Operand> contents, Label other) {
    slots.checkLayout(object, layout, other);
    if (layout.shape.isProtected()) {
      checkSelf(object, other);
    }
    for (int i = 0; i < layout.shape.size(); i++) {
      FieldSlot slot = layout.slot(i);
      if (slot.holds == FieldSlot.Holds.SHARED_METHOD) {
        contents.add(Operand.of(slot.sharedMethod()));
      } else if (slot.takesOk) {
        slots.readBits(object, layout, slot);
        Operand bits = t.locals.temporary(Kind.INTEGER, null);
        bits.isSlotBits = true;
        contents.add(bits);
      } else {
        slots.read(object, layout, slot, other);
        Operand content = t.locals.temporary(SlotCode.kindIn(slot), null);
        if (slot.isReference()) {
          code.load(content).jump(IFNULL, other);
        }
        contents.add(content);
      }
    }
  }

  /** Jumps unless an operation on the object is self-inflicted. */
  void checkSelf(Operand object, Label other) {
    if (object.slot != Assembler.SELF) {
      code.currentSelf().boxed(object).jump(IF_ACMPNE, other);
    }
  }
}
