package org.obliq.runtime.compiler;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.FieldSlot;
import org.obliq.runtime.value.ObjectClass;
import org.obliq.runtime.value.Ok;

/**
 * Writes one class, in terms of kinds and operands. Every reference in a JVM local counts as an
 * Object, and is cast where it is used.
 */
final class Assembler {
  static final int THREAD = 0;
  static final int CLOSURE = 1;

  /** How deep calls nest, with this one once it has begun. */
  static final int DEPTH = 2;

  /** The current self, which is also a method's first parameter. */
  static final int SELF = 3;

  /** The array of values, in a method that takes one; otherwise the next argument. */
  static final int STATE = 4;

  private static final String OBJECT = "java/lang/Object";
  private static final String LOOKUPS = "java/lang/invoke/MethodHandles";
  private static final String LOOKUP = "Ljava/lang/invoke/MethodHandles$Lookup;";
  private static final Type OBJECT_TYPE = Type.getObjectType(OBJECT);
  private static final int LONGEST_NAME = 40;

  private final String name;
  private final ClassWriter writer =
      new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
        @Override
        protected String getCommonSuperClass(String one, String other) {
          return OBJECT;
        }
      };
  private MethodVisitor method = new MethodVisitor(Opcodes.ASM9) {};

  // Constants become static final fields, which the JVM folds.
  private final List<Object> constants = new ArrayList<>();
  private final List<Class<?>> constantTypes = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> constantIndexes = new IdentityHashMap<>();

  /** The routine's name goes into the class's, for those who profile the JVM. */
  Assembler(String routine) {
    StringBuilder text = new StringBuilder("org/obliq/runtime/compiler/Obliq$");
    for (int i = 0; i < Math.min(routine.length(), LONGEST_NAME); i++) {
      char c = routine.charAt(i);
      text.append(c < 128 && Character.isLetterOrDigit(c) ? c : '_');
    }
    name = text.toString();
    writer.visit(V17, ACC_FINAL | ACC_SUPER, name, null, nameOf(Compiled.class), null);
  }

  private static String nameOf(Class<?> type) {
    return RuntimeMembers.names(type).internal();
  }

  private static String descriptorOf(Class<?> type) {
    return RuntimeMembers.names(type).descriptor();
  }

  private static String constantName(int index) {
    return "k".concat(Integer.toString(index));
  }

  static Type type(Kind kind) {
    return switch (kind) {
      case INTEGER -> Type.LONG_TYPE;
      case REAL -> Type.DOUBLE_TYPE;
      case BOOLEAN -> Type.INT_TYPE;
      case NONE, ANY -> OBJECT_TYPE;
    };
  }

  private static Class<?> box(Kind kind) {
    return kind == Kind.INTEGER ? Long.class : kind == Kind.REAL ? Double.class : Boolean.class;
  }

  void begin(int access, String methodName, String descriptor) {
    method = writer.visitMethod(access, methodName, descriptor, null, null);
  }

  void end() {
    method.visitMaxs(0, 0);
  }

  /** The bytes of the current method so far. */
  int size() {
    Label here = new Label();
    label(here);
    return here.getOffset();
  }

  Assembler op(int opcode) {
    method.visitInsn(opcode);
    return this;
  }

  Assembler label(Label label) {
    method.visitLabel(label);
    return this;
  }

  Assembler jump(int opcode, Label target) {
    method.visitJumpInsn(opcode, target);
    return this;
  }

  void choose(int[] sortedKeys, Label[] targets, Label otherwise) {
    method.visitLookupSwitchInsn(otherwise, sortedKeys, targets);
  }

  /** Inner ranges must be given first. */
  void catchAll(Label start, Label end, Label handler) {
    method.visitTryCatchBlock(start, end, handler, null);
  }

  Assembler giveBack(Kind kind) {
    return op(type(kind).getOpcode(IRETURN));
  }

  Assembler integer(int value) {
    if (value >= -1 && value <= 5) {
      op(ICONST_0 + value);
    } else if (value == (short) value) {
      method.visitIntInsn(value == (byte) value ? BIPUSH : SIPUSH, value);
    } else {
      method.visitLdcInsn(value);
    }
    return this;
  }

  /** Pushes a Long or a Double, unboxed. */
  Assembler number(Object value) {
    method.visitLdcInsn(value);
    return this;
  }

  /** Pushes an object, which has the same type wherever it is used in the class. */
  Assembler constant(Object value, Class<?> type) {
    int index = indexOf(value, type);
    Class<?> declared = constantTypes.get(index);
    method.visitFieldInsn(GETSTATIC, name, constantName(index), descriptorOf(declared));
    return type.isAssignableFrom(declared) ? this : cast(type);
  }

  private int indexOf(Object value, Class<?> type) {
    Integer index = constantIndexes.get(value);
    if (index == null) {
      index = constants.size();
      constants.add(value);
      constantTypes.add(type);
      constantIndexes.put(value, index);
    }
    return index;
  }

  Assembler thread() {
    return load(Kind.ANY, THREAD);
  }

  Assembler depth() {
    return load(Kind.BOOLEAN, DEPTH);
  }

  Assembler countCall() {
    method.visitIincInsn(DEPTH, 1);
    return this;
  }

  Assembler currentSelf() {
    return load(Kind.ANY, SELF);
  }

  /** Pushes the thread, as the runtime needs it: with its depth and self up to date. */
  Assembler context() {
    return thread().depth().currentSelf().call(ObliqThread.class, "at");
  }

  Assembler closure() {
    return load(Kind.ANY, CLOSURE);
  }

  Assembler state(int index) {
    return load(Kind.ANY, STATE).integer(index).op(AALOAD);
  }

  Assembler load(Kind kind, int slot) {
    method.visitVarInsn(type(kind).getOpcode(ILOAD), slot);
    return this;
  }

  Assembler store(Kind kind, int slot) {
    method.visitVarInsn(type(kind).getOpcode(ISTORE), slot);
    return this;
  }

  /** The label ends a block, as ASM itself would if it knew already of the handlers around. */
  Assembler store(Operand local) {
    return store(local.kind, local.slot).label(new Label());
  }

  /** Pushes an operand in its own kind. */
  Assembler load(Operand operand) {
    Object constant = operand.constant;
    if (constant == null) {
      return load(operand.kind, operand.slot);
    } else if (constant instanceof Boolean truth) {
      return integer(truth ? 1 : 0);
    }
    return operand.kind == Kind.ANY ? constant(constant, Object.class) : number(constant);
  }

  Assembler load(Operand operand, Class<?> type) {
    return boxed(operand).cast(type);
  }

  Assembler boxed(Operand operand) {
    return operand.constant != null
        ? constant(operand.constant, Object.class)
        : load(operand).convert(operand.kind, Kind.ANY);
  }

  /** Like {@link #boxed}, for a value that will live in the heap. */
  Assembler stored(Operand operand) {
    return operand.kind == Kind.INTEGER && operand.constant == null
        ? load(operand).call(Support.class, "stored")
        : boxed(operand);
  }

  /**
   * Converts the value on the stack, which must be known to have the kind that is asked for. No
   * value stands for {@code ok}.
   */
  Assembler convert(Kind from, Kind to) {
    if (from == to) {
      return this;
    } else if (to == Kind.NONE) {
      return op(from.isNumber() ? POP2 : POP);
    } else if (from == Kind.NONE) {
      constant(Ok.OK, Object.class);
    } else if (from != Kind.ANY) {
      callStatic(
          box(from),
          "valueOf",
          from == Kind.INTEGER
              ? "(J)Ljava/lang/Long;"
              : from == Kind.REAL ? "(D)Ljava/lang/Double;" : "(Z)Ljava/lang/Boolean;");
    }
    if (to != Kind.ANY) {
      cast(box(to));
      call(
          box(to),
          to == Kind.INTEGER ? "longValue" : to == Kind.REAL ? "doubleValue" : "booleanValue");
    }
    return this;
  }

  Assembler is(Kind kind) {
    return is(box(kind));
  }

  Assembler is(Class<?> type) {
    method.visitTypeInsn(INSTANCEOF, nameOf(type));
    return this;
  }

  Assembler cast(Class<?> type) {
    if (type != Object.class) {
      method.visitTypeInsn(CHECKCAST, nameOf(type));
    }
    return this;
  }

  /** Pushes a new array of boxed operands, after some empty elements. */
  Assembler array(int empty, List<Operand> operands) {
    integer(empty + operands.size());
    method.visitTypeInsn(ANEWARRAY, OBJECT);
    for (int i = 0; i < operands.size(); i++) {
      op(DUP).integer(empty + i).boxed(operands.get(i)).op(AASTORE);
    }
    return this;
  }

  /** Pushes arguments as {@link Compiled#call} takes them. */
  Assembler spread(List<Operand> arguments) {
    int pushed = arguments.size() > Compiled.SPREAD ? 1 : arguments.size();
    if (arguments.size() > Compiled.SPREAD) {
      array(0, arguments);
    } else {
      for (Operand argument : arguments) {
        boxed(argument);
      }
    }
    for (int i = pushed; i < Compiled.SPREAD; i++) {
      op(Opcodes.ACONST_NULL);
    }
    return this;
  }

  /** Pushes a new object twice, for {@link #initialize}. */
  Assembler allocate(Class<?> type) {
    method.visitTypeInsn(NEW, nameOf(type));
    return op(DUP);
  }

  Assembler initialize(Class<?> type, String descriptor) {
    method.visitMethodInsn(INVOKESPECIAL, nameOf(type), "<init>", descriptor, false);
    return this;
  }

  /** Gets or puts one of an object's numbers or references. */
  Assembler slot(int opcode, Class<?> type, FieldSlot slot) {
    method.visitFieldInsn(
        opcode,
        nameOf(type),
        slot.isNumber()
            ? ObjectClass.numberField(slot.index)
            : ObjectClass.referenceField(slot.index),
        slot.isNumber() ? "J" : OBJECT_TYPE.getDescriptor());
    return this;
  }

  /** Pushes a new array of numbers, all of one kind. */
  Assembler numbers(Kind kind, List<Operand> operands) {
    integer(operands.size());
    method.visitIntInsn(Opcodes.NEWARRAY, kind == Kind.INTEGER ? Opcodes.T_LONG : Opcodes.T_DOUBLE);
    for (int i = 0; i < operands.size(); i++) {
      op(DUP).integer(i).load(operands.get(i)).op(kind == Kind.INTEGER ? LASTORE : DASTORE);
    }
    return this;
  }

  Assembler getField(Class<?> owner, String field) {
    return field(GETFIELD, owner, field);
  }

  Assembler putField(Class<?> owner, String field) {
    return field(PUTFIELD, owner, field);
  }

  private Assembler field(int opcode, Class<?> owner, String field) {
    method.visitFieldInsn(opcode, nameOf(owner), field, RuntimeMembers.field(owner, field));
    return this;
  }

  /** Calls the only method of a class that has this name. */
  Assembler call(Class<?> owner, String methodName) {
    RuntimeMembers.Member member = RuntimeMembers.find(owner, methodName);
    int opcode = member.isStatic() ? INVOKESTATIC : INVOKEVIRTUAL;
    method.visitMethodInsn(opcode, member.owner(), methodName, member.descriptor(), false);
    return this;
  }

  Assembler callStatic(Class<?> owner, String methodName, String descriptor) {
    method.visitMethodInsn(INVOKESTATIC, nameOf(owner), methodName, descriptor, false);
    return this;
  }

  Assembler callOwn(String methodName, String descriptor) {
    method.visitMethodInsn(INVOKESTATIC, name, methodName, descriptor, false);
    return this;
  }

  Assembler callLinked(DirectCall link) {
    RuntimeMembers.Member bind = RuntimeMembers.find(DirectCall.class, "bind");
    method.visitInvokeDynamicInsn(
        constantName(indexOf(link, DirectCall.class)),
        link.signature().descriptor,
        new Handle(H_INVOKESTATIC, bind.owner(), bind.name(), bind.descriptor(), false));
    return this;
  }

  /**
   * At the start of a handler: keeps the JVM from optimizing it until it has run. It does that for
   * a branch but not for a handler, and it stops at an instruction that was never linked. Linking
   * may fail on a full stack, which must not keep the handler from running.
   */
  Assembler unlikely(int freeSlot) {
    Label start = new Label();
    Label end = new Label();
    Label unlinked = new Label();
    Label done = new Label();
    store(Kind.ANY, freeSlot).label(start);
    RuntimeMembers.Member bind = RuntimeMembers.find(DirectCall.class, "bindNothing");
    method.visitInvokeDynamicInsn(
        "unlikely",
        "()V",
        new Handle(H_INVOKESTATIC, bind.owner(), bind.name(), bind.descriptor(), false));
    label(end).catchAll(start, end, unlinked);
    return jump(Opcodes.GOTO, done).label(unlinked).op(POP).label(done).load(Kind.ANY, freeSlot);
  }

  /** Defines the class beside this one, so that it sees the runtime under any class loader. */
  void define(CompiledVersion version) {
    begin(0, "<init>", "()V");
    load(Kind.ANY, 0);
    method.visitMethodInsn(INVOKESPECIAL, nameOf(Compiled.class), "<init>", "()V", false);
    op(RETURN).end();

    indexOf(version, CompiledVersion.class);
    begin(ACC_STATIC, "<clinit>", "()V");
    method.visitMethodInsn(INVOKESTATIC, LOOKUPS, "lookup", "()" + LOOKUP, false);
    call(Support.class, "constants");
    for (int i = 0; i < constants.size(); i++) {
      String descriptor = descriptorOf(constantTypes.get(i));
      writer.visitField(ACC_STATIC | ACC_FINAL, constantName(i), descriptor, null, null);
      op(DUP).integer(i).op(AALOAD).cast(constantTypes.get(i));
      method.visitFieldInsn(PUTSTATIC, name, constantName(i), descriptor);
    }
    constant(version, CompiledVersion.class);
    method.visitTypeInsn(NEW, name);
    op(DUP);
    method.visitMethodInsn(INVOKESPECIAL, name, "<init>", "()V", false);
    call(CompiledVersion.class, "install").op(RETURN).end();
    try {
      MethodHandles.lookup()
          .defineHiddenClassWithClassData(writer.toByteArray(), constants.toArray(), true);
    } catch (IllegalAccessException e) {
      throw new LinkageError("generated code cannot be defined", e);
    }
  }
}
