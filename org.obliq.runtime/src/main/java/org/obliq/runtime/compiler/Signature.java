package org.obliq.runtime.compiler;

import java.lang.invoke.MethodType;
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

  Signature(Kind[] parameters, Kind result) {
    this.parameters = parameters;
    this.result = result;
    StringBuilder text = new StringBuilder("(");
    text.append(Type.getDescriptor(ObliqThread.class)).append(Type.getDescriptor(Closure.class));
    for (Kind parameter : parameters) {
      text.append(Assembler.type(parameter).getDescriptor());
    }
    this.descriptor = text.append(')').append(Assembler.type(result).getDescriptor()).toString();
  }

  boolean isSameAs(Signature other) {
    return descriptor.equals(other.descriptor);
  }

  MethodType methodType() {
    return MethodType.fromMethodDescriptorString(descriptor, Signature.class.getClassLoader());
  }
}
