package org.obliq.runtime.compiler;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Type;

/** Finds the runtime's methods by name, so that the emitters need not spell descriptors. */
final class RuntimeMembers {
  private static final Map<Class<?>, Map<String, Member>> KNOWN = new ConcurrentHashMap<>();

  private static final Map<Class<?>, Map<String, String>> FIELDS = new ConcurrentHashMap<>();
  private static final Map<Class<?>, Names> NAMES = new ConcurrentHashMap<>();

  /** How bytecode spells a class. */
  record Names(String internal, String descriptor) {}

  record Member(String owner, String name, String descriptor, boolean isStatic) {}

  private RuntimeMembers() {}

  static Names names(Class<?> type) {
    Names names = NAMES.get(type);
    if (names == null) {
      names = new Names(Type.getInternalName(type), Type.getDescriptor(type));
      NAMES.put(type, names);
    }
    return names;
  }

  /** The descriptor of a public field. */
  static String field(Class<?> owner, String name) {
    Map<String, String> fields = FIELDS.get(owner);
    if (fields == null) {
      fields = new HashMap<>();
      for (Field field : owner.getFields()) {
        fields.put(field.getName(), names(field.getType()).descriptor);
      }
      FIELDS.put(owner, fields);
    }
    return requireNonNull(fields.get(name), name);
  }

  /** The method that a class declares under this name, which must be its only one. */
  static Member find(Class<?> owner, String name) {
    Map<String, Member> members = KNOWN.get(owner);
    if (members == null) {
      members = new ConcurrentHashMap<>();
      KNOWN.put(owner, members);
    }
    Member member = members.get(name);
    if (member == null) {
      member = lookUp(owner, name);
      members.put(name, member);
    }
    return member;
  }

  private static Member lookUp(Class<?> owner, String name) {
    for (Method method : owner.getDeclaredMethods()) {
      if (method.getName().equals(name)) {
        boolean isStatic = Modifier.isStatic(method.getModifiers());
        return new Member(names(owner).internal, name, Type.getMethodDescriptor(method), isStatic);
      }
    }
    throw new NoSuchMethodError(name);
  }
}
