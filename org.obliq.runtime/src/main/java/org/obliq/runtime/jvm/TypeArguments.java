package org.obliq.runtime.jvm;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Works out, and remembers, what the type variables of an object's class and supertypes mean. */
final class TypeArguments {
  private static final int MOST_KEPT_FOR_A_CLASS = 64;

  private static final ClassValue<Map<List<GenericType>, Map<Type, GenericType>>> KNOWN =
      new ClassValue<>() {
        @Override
        protected Map<List<GenericType>, Map<Type, GenericType>> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private TypeArguments() {}

  /** From what the class says, and then from further types that the object has, surest first. */
  static Map<Type, GenericType> of(Class<?> type, List<GenericType> views) {
    Map<List<GenericType>, Map<Type, GenericType>> known = KNOWN.get(type);
    Map<Type, GenericType> variables = known.get(views);
    if (variables == null) {
      variables = workOut(type, views);
      if (known.size() >= MOST_KEPT_FOR_A_CLASS) {
        known.clear();
      }
      known.put(views, variables);
    }
    return variables;
  }

  private static Map<Type, GenericType> workOut(Class<?> type, List<GenericType> views) {
    Map<Type, GenericType> variables = GenericType.of(type).variables();
    for (GenericType view : views) {
      view.variables().forEach(variables::putIfAbsent);
      passDown(type, variables);
    }
    return Map.copyOf(variables);
  }

  /** Given the variables of a List, say, adds those of the ArrayList that it is. */
  private static void passDown(Class<?> type, Map<Type, GenericType> variables) {
    for (Type supertype : GenericType.supertypes(type)) {
      if (supertype instanceof ParameterizedType generic) {
        passDown((Class<?>) generic.getRawType(), variables);
        GenericType.infer(generic, variables, variables);
      }
    }
    GenericType.of(type).collect(variables);
  }
}
