package org.obliq.runtime.jvm;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A Java type with as much of its arguments as is known. That is what tells an {@code Integer} from
 * a {@code Long} where the erased type takes both.
 *
 * @param arguments for a generic class, or for an array its element type; empty if none is known
 */
record GenericType(Class<?> raw, List<GenericType> arguments) {
  /** What a type variable stands for when nothing says. It is not the declared type Object. */
  static final GenericType UNKNOWN = of(void.class);

  private static final int DEEPEST = 3;

  static GenericType of(Class<?> raw, GenericType... arguments) {
    return new GenericType(raw, List.of(arguments));
  }

  /** A declared type, given what its variables stand for. A wildcard stands for its bound. */
  static GenericType resolve(Type type, Map<Type, GenericType> variables) {
    if (type instanceof Class<?> raw) {
      return of(raw);
    } else if (type instanceof ParameterizedType generic) {
      return new GenericType(
          (Class<?>) generic.getRawType(),
          Stream.of(generic.getActualTypeArguments())
              .map(argument -> resolve(argument, variables).shallow(DEEPEST))
              .toList());
    } else if (type instanceof GenericArrayType array) {
      return of(Object[].class, resolve(array.getGenericComponentType(), variables));
    } else if (type instanceof WildcardType wildcard) {
      return bound(wildcard) == Object.class ? UNKNOWN : resolve(bound(wildcard), variables);
    }
    return variables.getOrDefault(type, UNKNOWN);
  }

  private static Type bound(WildcardType wildcard) {
    Type[] lower = wildcard.getLowerBounds();
    return lower.length > 0 ? lower[0] : wildcard.getUpperBounds()[0];
  }

  /** A loop that wraps a value again and again must not make its type grow. */
  private GenericType shallow(int depth) {
    return depth == 0 || arguments.isEmpty()
        ? of(raw)
        : new GenericType(raw, arguments.stream().map(inner -> inner.shallow(depth - 1)).toList());
  }

  boolean isKnown() {
    return raw != void.class;
  }

  /** What the type variables of this class and of all its supertypes stand for, where known. */
  Map<Type, GenericType> knownVariables() {
    return TypeArguments.of(raw, List.of(this));
  }

  /** The same, worked out anew, in a map that can be added to. */
  Map<Type, GenericType> variables() {
    Map<Type, GenericType> variables = new HashMap<>();
    collect(variables);
    return variables;
  }

  void collect(Map<Type, GenericType> variables) {
    TypeVariable<?>[] parameters = raw.getTypeParameters();
    for (int i = 0; i < Math.min(parameters.length, arguments.size()); i++) {
      if (arguments.get(i).isKnown()) {
        variables.putIfAbsent(parameters[i], arguments.get(i));
      }
    }
    for (Type supertype : supertypes(raw)) {
      resolve(supertype, variables).collect(variables);
    }
  }

  static List<Type> supertypes(Class<?> type) {
    try {
      return Stream.concat(
              Stream.ofNullable(type.getGenericSuperclass()),
              Stream.of(type.getGenericInterfaces()))
          .toList();
    } catch (TypeNotPresentException optionalDependency) {
      return List.of();
    }
  }

  /** As in: the argument 1 of this type as a Map. */
  GenericType argument(Class<?> supertype, int index) {
    return knownVariables().getOrDefault(supertype.getTypeParameters()[index], UNKNOWN);
  }

  /** Of an array or an Iterable. */
  GenericType element() {
    return !raw.isArray()
        ? argument(Iterable.class, 0)
        : arguments.isEmpty() ? of(raw.getComponentType()) : arguments.get(0);
  }

  /** Learns what the variables in a parameter's type stand for, from those of its argument. */
  static void infer(Type parameter, Map<Type, GenericType> given, Map<Type, GenericType> found) {
    if (parameter instanceof ParameterizedType generic) {
      TypeVariable<?>[] slots = ((Class<?>) generic.getRawType()).getTypeParameters();
      Type[] patterns = generic.getActualTypeArguments();
      for (int i = 0; i < slots.length; i++) {
        GenericType actual = given.get(slots[i]);
        Type pattern = patterns[i] instanceof WildcardType wildcard ? bound(wildcard) : patterns[i];
        if (actual != null && pattern instanceof TypeVariable<?>) {
          found.putIfAbsent(pattern, actual);
        } else if (actual != null && pattern instanceof ParameterizedType) {
          infer(pattern, actual.variables(), found);
        }
      }
    }
  }
}
