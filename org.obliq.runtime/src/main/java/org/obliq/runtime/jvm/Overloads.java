package org.obliq.runtime.jvm;

import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Values;

/** Chooses the method or constructor that fits some Obliq values best. */
final class Overloads {
  /** As in Java, spreading arguments over a variable-length parameter is the last resort. */
  private static final int SPREADING = 1 << 16;

  private static final ClassValue<Map<String, List<Method>>> METHODS =
      new ClassValue<>() {
        @Override
        protected Map<String, List<Method>> computeValue(Class<?> type) {
          Map<List<Object>, Method> bySignature = new LinkedHashMap<>();
          collect(type, type, bySignature);
          return bySignature.values().stream().collect(Collectors.groupingBy(Method::getName));
        }
      };

  private final Conversions conversions;
  private final @Nullable Object receiver;
  private final Object[] values;

  /** A candidate, and whether its last parameter takes all the remaining values. */
  private record Fit<E extends Executable>(E target, boolean spread, int cost) {
    Class<?> type(int index) {
      Class<?>[] types = target.getParameterTypes();
      return spread && index >= types.length - 1
          ? types[types.length - 1].getComponentType()
          : types[index];
    }
  }

  /** What to call, with what, and what it is declared to give. */
  record Choice<E>(E target, List<@Nullable Object> arguments, GenericType result) {}

  Overloads(ObliqThread thread, @Nullable Object receiver, Object[] values) {
    this.receiver = receiver;
    this.conversions = new Conversions(thread);
    this.values = values;
  }

  /**
   * By name. An object of a hidden class, as from List.of, is called through its public supertypes.
   */
  static Map<String, List<Method>> methods(Class<?> type) {
    return METHODS.get(type);
  }

  private static void collect(
      Class<?> owner, @Nullable Class<?> type, Map<List<Object>, Method> found) {
    if (type == null) {
      return;
    }
    // A bridge is the only public form of some inherited methods, and otherwise comes second to the
    // real one.
    Stream.of(type.getMethods())
        .sorted(Comparator.comparing(Method::isBridge))
        .filter(
            method ->
                isAccessible(method.getDeclaringClass())
                    && (type == owner || !Modifier.isStatic(method.getModifiers())))
        .forEach(
            method ->
                found.putIfAbsent(
                    List.of(method.getName(), List.of(method.getParameterTypes())), method));
    collect(owner, type.getSuperclass(), found);
    Stream.of(type.getInterfaces()).forEach(supertype -> collect(owner, supertype, found));
  }

  static boolean isAccessible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && type.getModule().isExported(type.getPackageName());
  }

  <E extends Executable> Choice<E> choose(String name, List<E> candidates) {
    List<Fit<E>> fits = new ArrayList<>();
    for (E candidate : candidates) {
      if (candidate.getParameterCount() == values.length) {
        fits.add(fit(candidate, false));
      }
      if (candidate.isVarArgs() && candidate.getParameterCount() <= values.length + 1) {
        fits.add(fit(candidate, true));
      }
    }
    int least = fits.stream().mapToInt(Fit::cost).min().orElse(Conversions.IMPOSSIBLE);
    fits.removeIf(fit -> fit.cost > least || fit.cost >= Conversions.IMPOSSIBLE);
    String given = Stream.of(values).map(Values::kind).collect(Collectors.joining(", ", "(", ")"));
    if (fits.isEmpty()) {
      throw Failure.error("no " + name + " takes " + given)
          .withNote("there " + (candidates.size() == 1 ? "is " : "are ") + describe(candidates));
    }
    Fit<E> best =
        fits.stream()
            .filter(fit -> fits.stream().allMatch(other -> isAsSpecific(fit, other)))
            .findFirst()
            .orElseThrow(
                () ->
                    Failure.error("more than one " + name + " takes " + given)
                        .withNote("there are " + describe(fits.stream().map(Fit::target).toList()))
                        .withHint("choose with java_cast"));
    CallTypes types = new CallTypes(best.target, receiver, values);
    return new Choice<>(best.target, arguments(best, types), types.result());
  }

  private <E extends Executable> Fit<E> fit(E candidate, boolean spread) {
    Fit<E> shape = new Fit<>(candidate, spread, 0);
    long cost = spread ? SPREADING : 0;
    for (int i = 0; i < values.length; i++) {
      cost += conversions.cost(values[i], shape.type(i));
    }
    return new Fit<>(candidate, spread, (int) Math.min(cost, Conversions.IMPOSSIBLE));
  }

  private boolean isAsSpecific(Fit<?> one, Fit<?> other) {
    return IntStream.range(0, values.length)
        .allMatch(i -> other.type(i).isAssignableFrom(one.type(i)));
  }

  private List<@Nullable Object> arguments(Fit<?> fit, CallTypes types) {
    int fixed = fit.target.getParameterCount() - (fit.spread ? 1 : 0);
    List<@Nullable Object> arguments = new ArrayList<>();
    for (int i = 0; i < fixed; i++) {
      arguments.add(
          conversions.toJava(values[i], fit.type(i), types.parameter(i, false, values[i])));
    }
    if (fit.spread) {
      Object rest = Array.newInstance(fit.type(fixed), values.length - fixed);
      for (int i = fixed; i < values.length; i++) {
        Array.set(
            rest,
            i - fixed,
            conversions.toJava(values[i], fit.type(i), types.parameter(fixed, true, values[i])));
      }
      arguments.add(rest);
    }
    return arguments;
  }

  private static String describe(List<? extends Executable> candidates) {
    return candidates.stream()
        .map(
            candidate ->
                Stream.of(candidate.getParameterTypes())
                    .map(Class::getSimpleName)
                    .collect(Collectors.joining(", ", "(", ")")))
        .sorted()
        .collect(Collectors.joining(", "));
  }
}
