package org.obliq.runtime.compiler;

import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** A direct call from compiled code, which is bound to its callee when it first runs. */
record DirectCall(TieredRoutine callee, Signature signature) {
  /** The bootstrap method. The instruction's name ends in the number of its link. */
  static CallSite bind(MethodHandles.Lookup caller, String name, MethodType type)
      throws IllegalAccessException {
    Object[] constants = MethodHandles.classData(caller, "_", Object[].class);
    DirectCall link = (DirectCall) constants[Integer.parseInt(name.substring(1))];
    return link.callee.link(link.signature);
  }

  /** The bootstrap method of {@link Assembler#unlikely}. */
  static CallSite bindNothing(MethodHandles.Lookup caller, String name, MethodType type)
      throws ReflectiveOperationException {
    return new ConstantCallSite(caller.findStatic(DirectCall.class, "nothing", type));
  }

  static void nothing() {}
}
