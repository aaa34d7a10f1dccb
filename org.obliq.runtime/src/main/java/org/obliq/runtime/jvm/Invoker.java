package org.obliq.runtime.jvm;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Calls a method. Some, such as {@code DriverManager.getConnection} and {@code Class.forName}, see
 * only what their caller's class can see; so a site with a class loader calls them through a copy
 * of this class that is defined below that loader. The copy can use nothing else of Obliq's.
 */
public final class Invoker implements InvocationHandler {
  @Override
  public Object invoke(@Nullable Object receiver, Method method, Object @Nullable [] arguments)
      throws ReflectiveOperationException {
    return method.invoke(receiver, arguments);
  }
}
