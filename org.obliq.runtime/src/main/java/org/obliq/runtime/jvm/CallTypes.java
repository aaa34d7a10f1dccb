package org.obliq.runtime.jvm;

import java.lang.reflect.Executable;
import java.lang.reflect.MalformedParameterizedTypeException;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The generic types of one call's parameters and result, as its receiver and arguments fix them.
 */
final class CallTypes {
  private static final Set<String> BULK_SEARCHES = Set.of("containsAll", "removeAll", "retainAll");

  private final Executable target;
  private final @Nullable JavaObject receiver;
  private final Object[] values;
  private final Type[] parameters;

  /** What says which types the variables stand for. */
  private enum Evidence {
    DECLARATIONS,
    /** These too, though the first elements may not be like the rest. */
    ELEMENTS;

    Map<Type, GenericType> of(JavaObject java) {
      return this == ELEMENTS ? java.likelyVariables() : java.declaredVariables();
    }
  }

  CallTypes(Executable target, @Nullable Object receiver, Object[] values) {
    this.target = target;
    this.receiver = receiver instanceof JavaObject held ? held : null;
    this.values = values;
    this.parameters = parameters(target);
  }

  /** A signature may lack an inner class's outer instance, or name a class that is absent. */
  private static Type[] parameters(Executable target) {
    try {
      Type[] generic = target.getGenericParameterTypes();
      return generic.length == target.getParameterCount() ? generic : target.getParameterTypes();
    } catch (TypeNotPresentException | MalformedParameterizedTypeException e) {
      return target.getParameterTypes();
    }
  }

  /** What to convert a value to for a parameter, or for one element of a variable-length one. */
  GenericType parameter(int index, boolean spread, Object value) {
    if (!(value instanceof JavaObject)) {
      GenericType sought = sought(index);
      GenericType likely = sought != null ? sought : parameter(index, spread, Evidence.ELEMENTS);
      if (!(value instanceof Number number && NumberBoxes.BOXES.contains(likely.raw()))
          || NumberBoxes.narrow(number, likely.raw()) != null) {
        return likely;
      }
    }
    return parameter(index, spread, Evidence.DECLARATIONS);
  }

  private GenericType parameter(int index, boolean spread, Evidence evidence) {
    GenericType type = resolve(parameters[index], evidence);
    return spread ? type.element() : type;
  }

  /**
   * Collections take any Object to look for, but find only their own kind. Null for other calls.
   */
  private @Nullable GenericType sought(int index) {
    boolean bulk = BULK_SEARCHES.contains(target.getName());
    JavaObject searched =
        target.getDeclaringClass() == Collections.class && values[0] instanceof JavaObject first
            ? first
            : receiver;
    if (searched == null || !(bulk || parameters[index] == Object.class)) {
      return null;
    } else if (searched.object() instanceof Map<?, ?>) {
      boolean isValue = index == 1 || target.getName().equals("containsValue");
      return searched.likelyVariables().get(Map.class.getTypeParameters()[isValue ? 1 : 0]);
    }
    GenericType element =
        searched.object() instanceof Collection<?>
            ? searched.likelyVariables().get(Collection.class.getTypeParameters()[0])
            : null;
    return element != null && (bulk || target.getName().equals("equals"))
        ? GenericType.of(Collection.class, element)
        : element;
  }

  GenericType result() {
    try {
      return target instanceof Method method
          ? resolve(method.getGenericReturnType(), Evidence.DECLARATIONS)
          : GenericType.UNKNOWN;
    } catch (TypeNotPresentException | MalformedParameterizedTypeException e) {
      return GenericType.UNKNOWN;
    }
  }

  private GenericType resolve(Type type, Evidence evidence) {
    return GenericType.resolve(type, type instanceof Class<?> ? Map.of() : variables(evidence));
  }

  private Map<Type, GenericType> variables(Evidence evidence) {
    Map<Type, GenericType> variables = receiver == null ? Map.of() : evidence.of(receiver);
    for (int i = 0; i < Math.min(parameters.length, values.length); i++) {
      if (values[i] instanceof JavaObject held && !(parameters[i] instanceof Class<?>)) {
        variables = new HashMap<>(variables);
        GenericType.infer(parameters[i], evidence.of(held), variables);
      }
    }
    return variables;
  }
}
