package org.obliq.runtime.compiler;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Type;

/** Finds the runtime's methods by name, so that the emitters need not spell descriptors. */
final class RuntimeMembers {
  private static final Map<Class<?>, Map<String, Member>> KNOWN = new ConcurrentHashMap<>();

  record Member(String owner, String name, String descriptor, boolean isStatic) {}

  private RuntimeMembers() {}

  /** The method that a class declares under this name, which must be its only one. */
  static Member find(Class<?> owner, String name) {
    Map<String, Member> members = KNOWN.get(owner);
    if (members == null) {
      members = new HashMap<>();
      for (java.lang.reflect.Method method : owner.getDeclaredMethods()) {
        members.put(
            method.getName(),
            new Member(
                Type.getInternalName(owner),
                method.getName(),
                Type.getMethodDescriptor(method),
                java.lang.reflect.Modifier.isStatic(method.getModifiers())));
      }
      KNOWN.put(owner, members);
    }
    return requireNonNull(members.get(name), name);
  }
}
