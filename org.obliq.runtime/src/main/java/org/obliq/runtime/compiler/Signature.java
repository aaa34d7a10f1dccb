package org.obliq.runtime.compiler;

import java.lang.invoke.MethodType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Closure;

/** How a compiled function takes its arguments and gives its result. */
final class Signature {
  /** The JVM allows 255 slots, and a number takes two. */
  static final int MOST_PARAMETERS = 100;

  final Kind[] parameters;
  final Kind result;
  final String descriptor;

  /**
   * By parameter, the routine of a procedure that the function calls, where the caller knows it.
   * Otherwise one call in something like a {@code forEach} would meet all procedures of a program.
   */
  final @Nullable TieredRoutine[] procedures;

  /** A method's first parameter is the current self, which a procedure takes apart. */
  Signature(TieredRoutine routine, Kind[] parameters, Kind result) {
    this.procedures = new TieredRoutine[parameters.length];
    this.parameters = parameters;
    this.result = result;
    StringBuilder text = new StringBuilder(opening(routine.takesSelf()));
    for (Kind parameter : parameters) {
      text.append(Assembler.type(parameter).getDescriptor());
    }
    this.descriptor = text.append(')').append(Assembler.type(result).getDescriptor()).toString();
  }

  /** How a descriptor begins: thread, closure and depth, then the self unless it is a parameter. */
  static String opening(boolean takesSelf) {
    return "("
        + Type.getDescriptor(ObliqThread.class)
        + Type.getDescriptor(Closure.class)
        + (takesSelf ? "I" : "ILjava/lang/Object;");
  }

  boolean isSameAs(Signature other) {
    return descriptor.equals(other.descriptor) && Arrays.equals(procedures, other.procedures);
  }

  boolean knowsProcedures() {
    for (TieredRoutine procedure : procedures) {
      if (procedure != null) {
        return true;
      }
    }
    return false;
  }

  MethodType methodType() {
    return MethodType.fromMethodDescriptorString(descriptor, Signature.class.getClassLoader());
  }
}
