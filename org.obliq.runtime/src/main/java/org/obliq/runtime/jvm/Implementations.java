package org.obliq.runtime.jvm;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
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
import org.obliq.runtime.value.Value;
import org.obliq.runtime.value.Values;

/**
 * Lets an Obliq procedure stand for a Java interface of one method, and an object for one whose
 * methods it has.
 */
public final class Implementations implements InvocationHandler {
  private final Entrance entrance;
  private final Object implementer;
  private final Map<Type, GenericType> variables;

  /** How Java code gets an Obliq thread. */
  public interface Entrance {
    <T> T enter(Function<ObliqThread, T> work);
  }

  /** Procedures that are looked up at each call, by the name of the method. */
  public interface Procedures extends Value {
    @Nullable Object find(ObliqThread thread, String name);

    @Override
    default String kind() {
      return "the procedures";
    }
  }

  private record CallBack(Site site) implements Entrance {
    @Override
    public <T> T enter(Function<ObliqThread, T> work) {
      return Reentry.inside(site, work);
    }
  }

  private Implementations(Entrance entrance, Object implementer, GenericType type) {
    this.entrance = entrance;
    this.implementer = implementer;
    this.variables = type.knownVariables();
  }

  static boolean fits(ObliqThread thread, Object value, Class<?> type) {
    if (!type.isInterface()
        || type.isSealed()
        || !(value instanceof Applicable
            || value instanceof ObliqObject
            || value instanceof Procedures)) {
      return false;
    }
    List<Method> needed =
        Stream.of(type.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()) && !isOfObject(method))
            .toList();
    if (value instanceof Procedures) {
      return needed.stream().allMatch(method -> defines(thread, value, method));
    } else if (value instanceof ObliqObject object) {
      Shape shape = object.shape(thread);
      return needed.stream().allMatch(method -> shape.indexOf(method.getName()) >= 0);
    }
    return needed.stream().map(Method::getName).distinct().count() == 1
        && !(value instanceof Procedure procedure
            && procedure.routine.arity != needed.get(0).getParameterCount());
  }

  private static boolean defines(ObliqThread thread, Object implementer, Method method) {
    return implementer instanceof Procedures procedures
        ? procedures.find(thread, method.getName()) instanceof Applicable
        : implementer instanceof ObliqObject object
            && object.shape(thread).indexOf(method.getName()) >= 0;
  }

  private static boolean isOfObject(Method method) {
    return Stream.of(Object.class.getMethods())
        .anyMatch(
            own ->
                own.getName().equals(method.getName())
                    && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
  }

  /** Fails unless the value fits the interface. */
  static <T> T implement(ObliqThread thread, Object value, Class<T> type) {
    return implement(thread, value, type, new CallBack(Site.of(thread)));
  }

  /** Likewise, with the way in that its methods take. */
  public static <T> T implement(
      ObliqThread thread, Object value, Class<T> type, Entrance entrance) {
    if (!fits(thread, value, type)) {
      throw Failure.error(
              "this value, " + Values.kind(value) + ", cannot implement " + type.getTypeName())
          .withHint(
              "it takes an interface, and a procedure for its one method or an object with a field for each");
    }
    return type.cast(of(Site.of(thread), value, GenericType.of(type), entrance));
  }

  static Object of(Site site, Object implementer, GenericType type) {
    return of(site, implementer, type, new CallBack(site));
  }

  private static Object of(Site site, Object implementer, GenericType type, Entrance entrance) {
    site.expectCallsFromJava();
    return Proxy.newProxyInstance(
        type.raw().getClassLoader(),
        new Class<?>[] {type.raw()},
        new Implementations(entrance, implementer, type));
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
        && !entrance.enter(thread -> defines(thread, implementer, method))) {
      return InvocationHandler.invokeDefault(proxy, method, given);
    }
    return entrance.enter(thread -> Optional.ofNullable(call(thread, method, given))).orElse(null);
  }

  private @Nullable Object call(ObliqThread thread, Method method, Object[] given) {
    Type[] types = method.getGenericParameterTypes();
    Object[] values = new Object[given.length];
    Arrays.setAll(
        values, i -> Conversions.toObliq(given[i], GenericType.resolve(types[i], variables)));
    Object result = call(thread, method.getName(), values);
    return method.getReturnType() == void.class
        ? null
        : new Conversions(thread)
            .toJava(
                result,
                method.getReturnType(),
                GenericType.resolve(method.getGenericReturnType(), variables));
  }

  private Object call(ObliqThread thread, String name, Object[] values) {
    if (implementer instanceof ObliqObject object) {
      return values.length == 0 ? object.select(thread, name) : object.call(thread, name, values);
    }
    Object callee =
        implementer instanceof Procedures procedures ? procedures.find(thread, name) : implementer;
    if (callee == null) {
      throw Failure.error("'" + name + "' is not defined");
    }
    return Values.apply(thread, callee, values);
  }
}
