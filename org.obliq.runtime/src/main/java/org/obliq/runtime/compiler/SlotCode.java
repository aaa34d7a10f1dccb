package org.obliq.runtime.compiler;

import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;

import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.value.Closure;
import org.obliq.runtime.value.FieldSlot;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Method;
import org.obliq.runtime.value.ObjectClass;
import org.obliq.runtime.value.ObjectLayout;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Routine;
import org.obliq.runtime.value.SlottedObject;

/** Emits the access to the slots of objects whose layout is known. */
final class SlotCode {
  private final Assembler code;

  SlotCode(Assembler code) {
    this.code = code;
  }

  static Kind kindIn(FieldSlot slot) {
    return switch (slot.holds) {
      case INTEGER -> Kind.INTEGER;
      case REAL -> Kind.REAL;
      case BOOLEAN -> Kind.BOOLEAN;
      case VALUE, METHOD, SHARED_METHOD, LOOSE -> Kind.ANY;
    };
  }

  static boolean mayTake(FieldSlot slot, Operand content) {
    if (content.constant != null) {
      return slot.takes(content.constant);
    } else if (content.isSlotBits) {
      return true;
    }
    return content.kind == Kind.ANY
        || (slot.isNumber() ? content.kind == kindIn(slot) : slot.routine() == null);
  }

  void checkLayout(Operand object, ObjectLayout layout, Label other) {
    Class<?> type = layout.objectClass.type();
    code.boxed(object).is(type).jump(IFEQ, other);
    code.load(object, type).getField(LocalObject.class, "layout");
    code.constant(layout, ObjectLayout.class).jump(IF_ACMPNE, other);
  }

  /** Jumps unless the slot takes the content, which it {@link #mayTake}. */
  void checkFit(FieldSlot slot, Operand content, Label other) {
    Routine routine = slot.routine();
    if (content.constant != null || content.isSlotBits) {
      return;
    } else if (slot.takesOk) {
      checkFitOrOk(slot, content, other);
    } else if (content.kind != Kind.ANY) {
      return;
    } else if (slot.isNumber()) {
      code.load(content).is(kindIn(slot)).jump(IFEQ, other);
    } else if (routine != null) {
      code.load(content).is(Method.class).jump(IFEQ, other);
      code.load(content, Method.class).getField(Closure.class, "routine");
      code.constant(routine, Routine.class).jump(IF_ACMPNE, other);
    } else if (slot.holds == FieldSlot.Holds.VALUE) {
      // An alias comes only from its own term, whose slot is loose.
      code.load(content).is(Method.class).jump(IFNE, other);
    }
  }

  private void checkFitOrOk(FieldSlot slot, Operand content, Label other) {
    Label fits = new Label();
    if (content.kind == Kind.ANY) {
      code.load(content).constant(Ok.OK, Object.class).jump(Opcodes.IF_ACMPEQ, fits);
      code.load(content).is(kindIn(slot)).jump(IFEQ, other);
    }
    push(slot, content);
    code.number(FieldSlot.OK_BITS).op(Opcodes.LCMP).jump(IFEQ, other).label(fits);
  }

  /** Pushes the bits of a number. */
  void readBits(Operand object, ObjectLayout layout, FieldSlot slot) {
    Class<?> type = layout.objectClass.type();
    code.load(object, type).slot(Opcodes.GETFIELD, type, slot);
  }

  /**
   * Pushes the content, in the slot's kind. A reference is null if the field has left. For a number
   * that is {@code ok}, it jumps with the bits on the stack.
   */
  void read(Operand object, ObjectLayout layout, FieldSlot slot, Label empty) {
    Class<?> type = layout.objectClass.type();
    if (slot.holds == FieldSlot.Holds.SHARED_METHOD) {
      code.constant(slot.sharedMethod(), Object.class);
    } else if (slot.holds == FieldSlot.Holds.LOOSE) {
      code.load(object, LocalObject.class).integer(slot.index).call(SlottedObject.class, "loose");
    } else {
      code.load(object, type).slot(Opcodes.GETFIELD, type, slot);
      if (slot.takesOk) {
        code.op(Opcodes.DUP2).number(FieldSlot.OK_BITS).op(Opcodes.LCMP).jump(IFEQ, empty);
      }
      if (slot.holds == FieldSlot.Holds.REAL) {
        code.callStatic(Double.class, "longBitsToDouble", "(J)D");
      } else if (slot.holds == FieldSlot.Holds.BOOLEAN) {
        code.op(Opcodes.L2I);
      }
    }
  }

  void write(Operand object, ObjectLayout layout, FieldSlot slot, Operand content) {
    Class<?> type = layout.objectClass.type();
    if (slot.holds == FieldSlot.Holds.LOOSE) {
      code.load(object, LocalObject.class).integer(slot.index).stored(content);
      code.call(SlottedObject.class, "setLoose");
    } else if (slot.holds != FieldSlot.Holds.SHARED_METHOD) {
      code.load(object, type);
      push(slot, content);
      code.slot(Opcodes.PUTFIELD, type, slot);
    }
  }

  private void push(FieldSlot slot, Operand content) {
    if (!slot.isNumber()) {
      code.stored(content);
      return;
    } else if (content.isSlotBits) {
      code.load(content);
      return;
    } else if (slot.takesOk && content.kind == Kind.ANY) {
      code.load(content).call(FieldSlot.class, "bits");
      return;
    }
    code.load(content).convert(content.kind, kindIn(slot));
    if (slot.holds == FieldSlot.Holds.REAL) {
      code.callStatic(Double.class, "doubleToRawLongBits", "(D)J");
    } else if (slot.holds == FieldSlot.Holds.BOOLEAN) {
      code.op(Opcodes.I2L);
    }
  }

  /** Pushes a new object of a layout with no loose field, whose slots take these contents. */
  void construct(ObjectLayout layout, List<Operand> contents) {
    ObjectClass objectClass = layout.objectClass;
    code.allocate(objectClass.type()).constant(layout, ObjectLayout.class);
    code.integer(layout.shape.isSerialized() ? 1 : 0);
    for (int i = 0; i < contents.size(); i++) {
      if (layout.slot(i).isNumber()) {
        push(layout.slot(i), contents.get(i));
      }
    }
    for (int i = 0; i < contents.size(); i++) {
      if (layout.slot(i).isReference()) {
        push(layout.slot(i), contents.get(i));
      }
    }
    code.initialize(
        objectClass.type(), ObjectClass.constructor(objectClass.numbers, objectClass.references));
  }
}
