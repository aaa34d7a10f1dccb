package org.obliq.runtime.jvm;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Iterator;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Runs Java code as if a site's own class loader had loaded the program. */
final class ClassPath extends ClassLoader {
  private final InvocationHandler invoker;
  private volatile boolean driversLoaded;

  ClassPath(ClassLoader loader) {
    super(loader);
    try (InputStream in = requireNonNull(Invoker.class.getResourceAsStream("Invoker.class"))) {
      byte[] bytes = in.readAllBytes();
      this.invoker =
          defineClass(Invoker.class.getName(), bytes, 0, bytes.length)
              .asSubclass(InvocationHandler.class)
              .getConstructor()
              .newInstance();
    } catch (IOException | ReflectiveOperationException e) {
      throw new LinkageError("cannot copy the invoker", e);
    }
  }

  /** With the context class loader by which ServiceLoader and most frameworks find classes. */
  <T> T asContext(Callable<T> java) throws Exception {
    Thread thread = Thread.currentThread();
    ClassLoader outer = thread.getContextClassLoader();
    thread.setContextClassLoader(getParent());
    try {
      return java.call();
    } finally {
      thread.setContextClassLoader(outer);
    }
  }

  @Nullable Object invoke(Method method, @Nullable Object receiver, Object[] arguments)
      throws ReflectiveOperationException {
    if (!driversLoaded && method.getDeclaringClass().getName().equals("java.sql.DriverManager")) {
      loadDrivers();
      driversLoaded = true;
    }
    try {
      return invoker.invoke(receiver, method, arguments);
    } catch (ReflectiveOperationException | RuntimeException | Error e) {
      throw e;
    } catch (Throwable undeclared) {
      throw new InvocationTargetException(undeclared);
    }
  }

  /** JDBC looks for drivers once in a JVM's life, which may have been before this site began. */
  private void loadDrivers() throws ClassNotFoundException {
    try {
      Iterator<?> drivers = ServiceLoader.load(loadClass("java.sql.Driver"), this).iterator();
      while (drivers.hasNext()) {
        drivers.next();
      }
    } catch (ServiceConfigurationError ignored) {
      // As in DriverManager: the drivers before a broken one can still be used.
    }
  }
}
