package org.obliq.runtime.value;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Generates the class of an {@link ObjectClass}. */
final class ObjectClassWriter {
  private static final String BASE = "org/obliq/runtime/value/LocalObject";
  private static final String LAYOUT_AND_FLAG = "(Lorg/obliq/runtime/value/ObjectLayout;Z)";
  private static final String REFERENCE = "Ljava/lang/Object;";

  /** Makes each name new, since a full stack or heap may cut a definition short. */
  private static int defined;

  private final int numbers;
  private final int references;
  private final String name;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);

  ObjectClassWriter(int numbers, int references) {
    this.numbers = numbers;
    this.references = references;
    this.name = BASE + "$" + nextNumber() + "n" + numbers + "r" + references;
  }

  private static synchronized int nextNumber() {
    return defined++;
  }

  /** Defines the class, and gives an instance that serves only to make others. */
  LocalObject sample() {
    writer.visit(V17, ACC_PUBLIC | ACC_FINAL | ACC_SUPER, name, null, BASE, null);
    constructor();
    sampleConstructor();
    maker("blank", false);
    maker("duplicate", true);
    accessors("number", "setNumber", Type.LONG_TYPE, numbers);
    accessors("reference", "setReference", Type.getType(REFERENCE), references);
    try {
      Class<?> type = MethodHandles.lookup().defineClass(writer.toByteArray());
      return (LocalObject) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof VirtualMachineError full) {
        throw full;
      }
      throw new LinkageError("a class of objects cannot be defined", e);
    }
  }

  private static String field(Type type, int index) {
    return type.getSize() == 2 ? ObjectClass.numberField(index) : ObjectClass.referenceField(index);
  }

  /**
   * Fills the fields before it calls the base's constructor, whose final field then keeps a racing
   * thread from seeing them blank.
   */
  private void constructor() {
    MethodVisitor code = method(ACC_PUBLIC, "<init>", ObjectClass.constructor(numbers, references));
    int local = 3;
    for (int i = 0; i < numbers + references; i++) {
      Type type = i < numbers ? Type.LONG_TYPE : Type.getType(REFERENCE);
      String field = field(type, i < numbers ? i : i - numbers);
      writer.visitField(ACC_PUBLIC, field, type.getDescriptor(), null, null);
      code.visitVarInsn(ALOAD, 0);
      code.visitVarInsn(type.getOpcode(ILOAD), local);
      code.visitFieldInsn(PUTFIELD, name, field, type.getDescriptor());
      local += type.getSize();
    }
    code.visitVarInsn(ALOAD, 0);
    code.visitVarInsn(ALOAD, 1);
    code.visitVarInsn(ILOAD, 2);
    code.visitMethodInsn(INVOKESPECIAL, BASE, "<init>", LAYOUT_AND_FLAG + "V", false);
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
  }

  /** With no parameters, since newer Javas generate code for each list that reflection meets. */
  private void sampleConstructor() {
    MethodVisitor code = method(ACC_PUBLIC, "<init>", "()V");
    code.visitVarInsn(ALOAD, 0);
    code.visitInsn(ACONST_NULL);
    code.visitInsn(ICONST_0);
    code.visitMethodInsn(INVOKESPECIAL, BASE, "<init>", LAYOUT_AND_FLAG + "V", false);
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
  }

  private void maker(String method, boolean copying) {
    MethodVisitor code = method(0, method, LAYOUT_AND_FLAG + "L" + BASE + ";");
    code.visitTypeInsn(NEW, name);
    code.visitInsn(DUP);
    code.visitVarInsn(ALOAD, 1);
    code.visitVarInsn(ILOAD, 2);
    for (int i = 0; i < numbers + references; i++) {
      Type type = i < numbers ? Type.LONG_TYPE : Type.getType(REFERENCE);
      if (copying) {
        code.visitVarInsn(ALOAD, 0);
        code.visitFieldInsn(
            GETFIELD, name, field(type, i < numbers ? i : i - numbers), type.getDescriptor());
      } else {
        code.visitInsn(i < numbers ? LCONST_0 : ACONST_NULL);
      }
    }
    code.visitMethodInsn(
        INVOKESPECIAL, name, "<init>", ObjectClass.constructor(numbers, references), false);
    code.visitInsn(ARETURN);
    code.visitMaxs(0, 0);
  }

  private void accessors(String getter, String setter, Type type, int count) {
    if (count > 0) {
      accessor(method(0, getter, "(I)" + type), type, count, false);
      accessor(method(0, setter, "(I" + type + ")V"), type, count, true);
    }
  }

  private void accessor(MethodVisitor code, Type type, int count, boolean setting) {
    Label[] cases = new Label[count];
    for (int i = 0; i < count; i++) {
      cases[i] = new Label();
    }
    code.visitVarInsn(ILOAD, 1);
    code.visitTableSwitchInsn(0, count - 1, cases[0], cases);
    for (int i = 0; i < count; i++) {
      code.visitLabel(cases[i]);
      code.visitFrame(F_SAME, 0, null, 0, null);
      code.visitVarInsn(ALOAD, 0);
      if (setting) {
        code.visitVarInsn(type.getOpcode(ILOAD), 2);
      }
      code.visitFieldInsn(
          setting ? PUTFIELD : GETFIELD, name, field(type, i), type.getDescriptor());
      code.visitInsn(setting ? RETURN : type.getOpcode(IRETURN));
    }
    code.visitMaxs(0, 0);
  }

  private MethodVisitor method(int access, String method, String descriptor) {
    return writer.visitMethod(access, method, descriptor, null, null);
  }
}
