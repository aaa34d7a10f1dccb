package org.obliq.runtime.compiler;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.LCMP;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;

/**
 * How a compiled function says that it has failed, or has a result of another kind than its caller
 * expects: it leaves that in {@link ObliqThread#outcome}, and gives null or a reserved number. With
 * no outcome, the reserved number stands for itself.
 */
final class Results {
  private static final long RESERVED_INTEGER = Long.MIN_VALUE + 0x0b11;
  private static final double RESERVED_REAL = -0x1.0b110b110b11p-1000;
  private static final int RESERVED_BOOLEAN = 2;

  private Results() {}

  /** Pushes the result that sends the caller to the outcome. */
  static Assembler unusual(Assembler code, Kind kind) {
    return switch (kind) {
      case INTEGER -> code.number(RESERVED_INTEGER);
      case REAL -> code.number(RESERVED_REAL);
      case BOOLEAN -> code.integer(RESERVED_BOOLEAN);
      case NONE, ANY -> code.op(ACONST_NULL);
    };
  }

  /** Jumps with a usual result, and otherwise drops it. */
  static void jumpIfUsual(Assembler code, Kind kind, Label target) {
    code.op(kind.isNumber() ? DUP2 : DUP);
    if (kind == Kind.ANY) {
      code.jump(IFNONNULL, target);
    } else if (kind == Kind.BOOLEAN) {
      unusual(code, kind).jump(IF_ICMPNE, target);
    } else {
      unusual(code, kind).op(kind == Kind.INTEGER ? LCMP : DCMPL).jump(IFNE, target);
    }
    code.convert(kind, Kind.NONE);
  }

  /** Turns a boxed result, or null, into one of a kind. */
  static void narrow(Assembler code, Kind kind) {
    if (kind != Kind.ANY) {
      code.thread().call(Results.class, "to" + suffix(kind));
    }
  }

  /** Turns a result of a kind into a boxed one, or null. */
  static void widen(Assembler code, Kind kind) {
    if (kind != Kind.ANY) {
      code.thread().call(Results.class, "from" + suffix(kind));
    }
  }

  static String suffix(Kind kind) {
    return kind == Kind.INTEGER ? "Integer" : kind == Kind.REAL ? "Real" : "Boolean";
  }

  static Object reservedValue(Kind kind) {
    return kind == Kind.INTEGER ? (Object) RESERVED_INTEGER : (Object) RESERVED_REAL;
  }

  static long toInteger(@Nullable Object result, ObliqThread thread) {
    if (result instanceof Long integer) {
      return integer;
    }
    setAside(result, thread);
    return RESERVED_INTEGER;
  }

  static double toReal(@Nullable Object result, ObliqThread thread) {
    if (result instanceof Double real) {
      return real;
    }
    setAside(result, thread);
    return RESERVED_REAL;
  }

  static int toBoolean(@Nullable Object result, ObliqThread thread) {
    if (result instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    setAside(result, thread);
    return RESERVED_BOOLEAN;
  }

  private static void setAside(@Nullable Object result, ObliqThread thread) {
    if (result != null) {
      thread.outcome = result;
    }
  }

  static @Nullable Object fromInteger(long result, ObliqThread thread) {
    return result != RESERVED_INTEGER || thread.outcome == null ? (Object) result : taken(thread);
  }

  static @Nullable Object fromReal(double result, ObliqThread thread) {
    return result != RESERVED_REAL || thread.outcome == null ? (Object) result : taken(thread);
  }

  static @Nullable Object fromBoolean(int result, ObliqThread thread) {
    return result != RESERVED_BOOLEAN ? (Object) (result != 0) : taken(thread);
  }

  private static @Nullable Object taken(ObliqThread thread) {
    return Escape.isFailing(thread) ? null : thread.takeOutcome();
  }

  /** The result of a loop unit, from its value or from what was thrown. */
  static @Nullable Object ofLoop(Object ending, ObliqThread thread) {
    if (ending instanceof Failure) {
      thread.outcome = ending;
      return null;
    } else if (ending instanceof Throwable) {
      throw rethrown(ending);
    }
    return ending;
  }

  /** Passes on a fault of the runtime itself, which no program may trap. */
  static Throwable trappable(Object thrown) {
    if (thrown instanceof Failure
        || thrown instanceof StackOverflowError
        || thrown instanceof OutOfMemoryError) {
      return (Throwable) thrown;
    }
    throw rethrown(thrown);
  }

  private static RuntimeException rethrown(Object thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return (RuntimeException) thrown;
  }
}
