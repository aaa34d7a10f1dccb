package org.obliq.runtime.compiler;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.IFEQ;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.platform.real.RealPlatform;
import org.obliq.runtime.thread.ObliqThread;
import org.slf4j.LoggerFactory;

/** Makes the hidden class of a version. */
final class Generator {
  static final String BODY = "body";

  /**
   * The JVM never optimizes a method of more than 8000 bytes, unless it is told to; a launcher that
   * tells it says so with this property.
   */
  private static final int LARGEST_METHOD = Boolean.getBoolean("obliq.hugeMethods") ? 24_000 : 8000;

  /** Beyond this depth of calls, the stack may be too short for the compiler. */
  private static final int SAFE_DEPTH = 2000;

  private static final int MOST_PASSES = 8;
  private static final String CONTEXT = Signature.opening(false);
  private static final String RESUME = CONTEXT + "[Ljava/lang/Object;)Ljava/lang/Object;";
  private static final String CALL =
      CONTEXT + "Ljava/lang/Object;".repeat(Compiled.SPREAD) + ")Ljava/lang/Object;";

  private final CompilationUnit unit;
  private final Resumption.@Nullable Target target;

  /** Code that is too large or too deep to compile. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLarge() {
      super(null, null, false, false);
    }
  }

  private Generator(CompilationUnit unit, Resumption.@Nullable Target target) {
    this.unit = unit;
    this.target = target;
  }

  /** A version of a unit, or null when it is too large. One with a target is never null. */
  static @Nullable CompiledVersion generate(
      CompilationUnit unit, Resumption.@Nullable Target target, @Nullable ObliqThread thread) {
    Heat.noteCompilation();
    if (unit.routine.supervisor != null) {
      unit.routine.supervisor.compiling(unit.routine);
    }
    Generator generator = new Generator(unit, target);
    if (thread == null || thread.depth < SAFE_DEPTH) {
      try {
        return generator.attempt();
      } catch (StackOverflowError e) {
        // Once more, then, on a stack of its own.
      }
    }
    return RealPlatform.onDeepStack("obliq-compiler", generator::attempt);
  }

  private @Nullable CompiledVersion attempt() {
    if (unit.routine.arity > Signature.MOST_PARAMETERS && unit instanceof FunctionUnit) {
      return null;
    }
    try {
      return translate(true);
    } catch (TooLarge e) {
      return withoutFastPaths();
    } catch (RuntimeException | LinkageError fault) {
      if (target != null || unit.routine.eagerness != Eagerness.WHEN_HOT) {
        throw fault;
      }
      LoggerFactory.getLogger(Generator.class)
          .warn(
              "the compiler failed at {}, which stays interpreted",
              unit.routine.code().function().position(),
              fault);
      return null;
    }
  }

  private @Nullable CompiledVersion withoutFastPaths() {
    try {
      return translate(false);
    } catch (TooLarge e) {
      return null;
    }
  }

  private CompiledVersion translate(boolean fastPaths) {
    KindInference kinds = new KindInference(unit, fastPaths && unit.maySpeculate());
    if (target != null) {
      target.seed(kinds);
    }
    Signature signature =
        target == null && unit instanceof FunctionUnit function ? function.signature : null;
    for (int pass = 1; ; pass++) {
      kinds.beginPass(pass > MOST_PASSES);
      CompiledVersion version = new CompiledVersion(unit, target != null);
      Assembler code = new Assembler(unit.routine.code().name());
      code.begin(ACC_STATIC, BODY, signature == null ? RESUME : signature.descriptor);
      unit.translate(new Translation(version, code, kinds, target, fastPaths));
      // An activation that is under way has to go on, and fitted before it had its fast paths.
      if ((fastPaths || target == null) && code.size() > LARGEST_METHOD) {
        throw new TooLarge();
      } else if (kinds.areSettled()) {
        code.end();
        return define(version, code, signature);
      }
    }
  }

  /** Stands in for a function that is not compiled for this signature, and boxes the call. */
  static CompiledVersion forwarder(FunctionUnit unit) {
    Assembler code = new Assembler(unit.routine.code().name());
    code.begin(ACC_STATIC, BODY, unit.signature.descriptor);
    List<Operand> arguments = new ArrayList<>();
    int slot = unit.routine.takesSelf() ? Assembler.SELF : Assembler.STATE;
    for (Kind kind : unit.signature.parameters) {
      arguments.add(Operand.local(kind, slot));
      slot += Assembler.type(kind).getSize();
    }
    code.context().closure().array(0, arguments).call(Support.class, "forward");
    Results.narrow(code, unit.signature.result);
    code.giveBack(unit.signature.result).end();
    return define(new CompiledVersion(unit, false), code, unit.signature);
  }

  private static CompiledVersion define(
      CompiledVersion version, Assembler code, @Nullable Signature signature) {
    code.begin(0, "call", CALL);
    // With no use for the instance, its slot can be the thread's, as in the body.
    code.load(Kind.ANY, 1).store(Kind.ANY, Assembler.THREAD);
    if (signature == null) {
      pushContext(code).load(Kind.ANY, Assembler.SELF + 1);
      code.load(Kind.ANY, Assembler.STATE + 1).cast(Object[].class).callOwn(BODY, RESUME);
      code.giveBack(Kind.ANY);
    } else {
      unboxingEntry(code, signature, version.unit.routine);
    }
    code.end();
    code.define(version);
    return version;
  }

  /** In {@link Compiled#call}, whose parameters lie one slot further than the body's. */
  private static Assembler pushContext(Assembler code) {
    return code.thread()
        .load(Kind.ANY, Assembler.CLOSURE + 1)
        .load(Kind.BOOLEAN, Assembler.DEPTH + 1);
  }

  private static Assembler pushArgument(Assembler code, int index, int count) {
    return count <= Compiled.SPREAD
        ? code.load(Kind.ANY, Assembler.STATE + 1 + index)
        : code.load(Kind.ANY, Assembler.STATE + 1).cast(Object[].class).integer(index).op(AALOAD);
  }

  private static void unboxingEntry(Assembler code, Signature signature, TieredRoutine routine) {
    Kind[] parameters = signature.parameters;
    Label mismatch = new Label();
    for (int i = 0; i < parameters.length; i++) {
      if (parameters[i] != Kind.ANY) {
        pushArgument(code, i, parameters.length).is(parameters[i]).jump(IFEQ, mismatch);
      }
    }
    pushContext(code);
    if (!routine.takesSelf()) {
      code.load(Kind.ANY, Assembler.SELF + 1);
    }
    for (int i = 0; i < parameters.length; i++) {
      pushArgument(code, i, parameters.length).convert(Kind.ANY, parameters[i]);
    }
    code.callOwn(BODY, signature.descriptor);
    Results.widen(code, signature.result);
    code.giveBack(Kind.ANY).label(mismatch).constant(routine, TieredRoutine.class);
    code.thread().load(Kind.BOOLEAN, Assembler.DEPTH + 1).load(Kind.ANY, Assembler.SELF + 1);
    code.call(ObliqThread.class, "at").load(Kind.ANY, Assembler.CLOSURE + 1);
    for (int i = 0; i < Compiled.SPREAD; i++) {
      code.load(Kind.ANY, Assembler.STATE + 1 + i);
    }
    code.call(TieredRoutine.class, "reenter").giveBack(Kind.ANY);
  }
}
