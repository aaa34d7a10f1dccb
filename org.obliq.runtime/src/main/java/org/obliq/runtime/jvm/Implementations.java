package org.obliq.runtime.jvm;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.Reentry;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Procedure;
import org.obliq.runtime.value.Shape;
import org.obliq.runtime.value.Values;

/**
 * Lets an Obliq procedure stand for a Java interface of one method, and an object for one whose
 * methods it has.
 */
public final class Implementations implements InvocationHandler {
  private final Site site;
  private final Object implementer;

  private Implementations(Site site, Object implementer) {
    this.site = site;
    this.implementer = implementer;
  }

  static boolean fits(ObliqThread thread, Object value, Class<?> type) {
    if (!type.isInterface()
        || type.isSealed()
        || !(value instanceof Applicable || value instanceof ObliqObject)) {
      return false;
    }
    List<Method> needed =
        Stream.of(type.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()) && !isOfObject(method))
            .toList();
    if (value instanceof ObliqObject object) {
      Shape shape = object.shape(thread);
      return needed.stream().allMatch(method -> shape.indexOf(method.getName()) >= 0);
    }
    return needed.stream().map(Method::getName).distinct().count() == 1
        && !(value instanceof Procedure procedure
            && procedure.routine.arity != needed.get(0).getParameterCount());
  }

  private static boolean isOfObject(Method method) {
    return Stream.of(Object.class.getMethods())
        .anyMatch(
            own ->
                own.getName().equals(method.getName())
                    && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
  }

  /** Fails unless the value fits the interface. */
  public static <T> T implement(ObliqThread thread, Object value, Class<T> type) {
    if (!fits(thread, value, type)) {
      throw Failure.error(
              "this value, " + Values.kind(value) + ", cannot implement " + type.getTypeName())
          .withHint(
              "it takes an interface, and a procedure for its one method or an object with a field for each");
    }
    return type.cast(of(Site.of(thread), value, type));
  }

  static Object of(Site site, Object implementer, Class<?> type) {
    site.expectCallsFromJava();
    return Proxy.newProxyInstance(
        type.getClassLoader(), new Class<?>[] {type}, new Implementations(site, implementer));
  }

  /** The Obliq value behind a Java object, if it is one of these. */
  static @Nullable Object behind(@Nullable Object java) {
    return java instanceof Proxy
            && Proxy.getInvocationHandler(java) instanceof Implementations handler
        ? handler.implementer
        : null;
  }

  /**
   * An Obliq failure passes through the Java code, unchecked, back to the Obliq code that called
   * it.
   */
  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    Object[] given = arguments == null ? new Object[0] : arguments;
    if (isOfObject(method)) {
      return switch (method.getName()) {
        case "equals" ->
            Values.identical(implementer, Objects.requireNonNullElse(behind(given[0]), Ok.OK));
        case "hashCode" -> implementer.hashCode();
        default -> Values.kind(implementer) + " of Obliq";
      };
    } else if (method.isDefault()
        && !Reentry.inside(
            site,
            thread ->
                implementer instanceof ObliqObject object
                    && object.shape(thread).indexOf(method.getName()) >= 0)) {
      return InvocationHandler.invokeDefault(proxy, method, given);
    }
    return Reentry.inside(
            site,
            thread -> {
              Object[] values = Stream.of(given).map(Conversions::toObliq).toArray();
              Object result =
                  !(implementer instanceof ObliqObject object)
                      ? Values.apply(thread, implementer, values)
                      : values.length == 0
                          ? object.select(thread, method.getName())
                          : object.call(thread, method.getName(), values);
              return Optional.ofNullable(
                  method.getReturnType() == void.class
                      ? null
                      : new Conversions(thread).toJava(result, method.getReturnType()));
            })
        .orElse(null);
  }
}
