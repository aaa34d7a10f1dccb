package org.obliq.runtime.jvm;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.Reentry;
import org.obliq.runtime.thread.ThreadHandle;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Value;

/**
 * The enabler for Java at a site. Every operation of the library takes it, and it cannot travel.
 */
public final class Jvm implements Value {
  private final ClassLoader loader;
  private @Nullable ClassPath classPath;

  /** For {@code java_thrown}. */
  final Map<ThreadHandle, Throwable> lastThrown = Collections.synchronizedMap(new WeakHashMap<>());

  public Jvm(ClassLoader loader) {
    this.loader = loader;
  }

  /** Null when the program's classes are found where Obliq's own are. */
  private synchronized @Nullable ClassPath classPath() {
    if (classPath == null && loader != Jvm.class.getClassLoader()) {
      classPath = new ClassPath(loader);
    }
    return classPath;
  }

  /** Runs Java code for a thread. */
  <T> T run(ObliqThread thread, Callable<T> java) throws Exception {
    ClassPath added = classPath();
    return Reentry.outside(thread, added == null ? java : () -> added.asContext(java));
  }

  @Nullable Object invoke(Method method, @Nullable Object receiver, Object[] arguments)
      throws ReflectiveOperationException {
    ClassPath added = classPath();
    return added == null
        ? method.invoke(receiver, arguments)
        : added.invoke(method, receiver, arguments);
  }

  /**
   * A class by its name in Java source: {@code int}, {@code byte[]}, {@code java.util.Map.Entry},
   * {@code String}.
   */
  Class<?> find(String name) {
    if (name.endsWith("[]")) {
      return find(name.substring(0, name.length() - 2)).arrayType();
    }
    for (Class<?> primitive : Conversions.PRIMITIVES) {
      if (primitive.getName().equals(name)) {
        return primitive;
      }
    }
    List<String> spellings = new ArrayList<>(List.of(name, "java.lang." + name));
    for (String nested = name; nested.contains("."); ) {
      int dot = nested.lastIndexOf('.');
      nested = nested.substring(0, dot) + "$" + nested.substring(dot + 1);
      spellings.add(nested);
    }
    for (String spelling : spellings) {
      try {
        return Class.forName(spelling, false, loader);
      } catch (ClassNotFoundException | NoClassDefFoundError ignored) {
        // Then the next spelling.
      }
    }
    throw Failure.error("there is no Java class '" + name + "'")
        .withHint("add its jar with --classpath");
  }

  @Override
  public String kind() {
    return "the JVM enabler";
  }
}
