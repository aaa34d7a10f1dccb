package org.obliq.runtime.jvm;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Table;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Value;

/** Declares the library java. */
public final class JavaLibrary {
  private JavaLibrary() {}

  public static Library declare() {
    Library java =
        new Library(
            "java",
            "Java's public classes. Every operation takes the enabler jvm. A class is a name or a result of java_class. What Java throws is raised as the exception with its class's name, which the name of a superclass traps too.");
    java.procedure(
        "class",
        "(j: Jvm, name: Text): Java",
        "The Class object of a name such as \"java.util.Map.Entry\", \"String\" or \"int[]\".",
        a -> new JavaObject(type(a)));
    java.procedure(
        "new",
        "(j: Jvm, class: Top, args: [Top]): Java",
        "Calls the constructor that fits the arguments best.",
        JavaLibrary::construct);
    java.procedure(
        "call",
        "Some(T) (j: Jvm, o: Top, method: Text, args: [Top]): T",
        "Calls a method of a Java object, a text or a number.",
        a -> call(a, receiver(a).getClass(), receiver(a)));
    java.procedure(
        "callStatic",
        "Some(T) (j: Jvm, class: Top, method: Text, args: [Top]): T",
        "Calls a static method.",
        a -> call(a, type(a), null));
    java.procedure(
        "get",
        "Some(T) (j: Jvm, o: Java, field: Text): T",
        "The value of a field.",
        a -> get(a, receiver(a).getClass(), receiver(a)));
    java.action(
        "set",
        "(j: Jvm, o: Java, field: Text, v: Top): Ok",
        "Sets a field.",
        a -> set(a, receiver(a).getClass(), receiver(a)));
    java.procedure(
        "getStatic",
        "Some(T) (j: Jvm, class: Top, field: Text): T",
        "The value of a static field.",
        a -> get(a, type(a), null));
    java.action(
        "setStatic",
        "(j: Jvm, class: Top, field: Text, v: Top): Ok",
        "Sets a static field.",
        a -> set(a, type(a), null));
    java.procedure(
        "implement",
        "(j: Jvm, interface: Top, v: Top): Java",
        "A procedure or object as a Java interface. Arguments are converted so without this.",
        a ->
            new JavaObject(
                Implementations.implement(a.thread(), a.get(2), type(a)),
                type(a),
                GenericType.UNKNOWN));
    java.procedure(
        "cast",
        "(j: Jvm, class: Top, v: Top): Java",
        "A value as a Java object of exactly this type: to choose an overload, or to keep a Java array.",
        a -> {
          Object converted =
              new Conversions(a.thread())
                  .toJava(
                      a.get(2) instanceof JavaObject held
                          ? new JavaObject(held.object())
                          : a.get(2),
                      type(a));
          return converted == null
              ? Ok.OK
              : new JavaObject(converted, type(a), GenericType.UNKNOWN);
        });
    java.procedure(
        "isInstance",
        "(j: Jvm, class: Top, v: Top): Bool",
        "Whether v is a Java object of a class.",
        a -> type(a).isInstance(a.get(2) instanceof JavaObject held ? held.object() : null));
    java.procedure(
        "toArray",
        "Some(T) (j: Jvm, o: Java): [T]",
        "The elements of a Java array or Iterable.",
        JavaLibrary::toArray);
    java.procedure(
        "toTable",
        "Some(K) Some(V) (j: Jvm, o: Java): Table(K, V)",
        "A table with the entries of a Java Map, in its order.",
        JavaLibrary::toTable);
    java.procedure(
        "thrown",
        "Some(T) (j: Jvm): T",
        "What Java last threw at this thread, or ok.",
        a -> Conversions.toObliq(jvm(a).lastThrown.get(a.thread().handle()), GenericType.UNKNOWN));
    return java;
  }

  private static Jvm jvm(Arguments a) {
    return a.get(0, Jvm.class, "the enabler jvm");
  }

  private static Class<?> type(Arguments a) {
    Jvm jvm = jvm(a);
    return a.get(1) instanceof JavaObject held && held.object() instanceof Class<?> type
        ? type
        : jvm.find(a.get(1, Text.class, "a class or its name").toString());
  }

  private static Object receiver(Arguments a) {
    jvm(a);
    Object value = a.get(1);
    if (value instanceof JavaObject held) {
      return held.object();
    } else if (value instanceof Value && !(value instanceof Text || value instanceof Char)) {
      throw a.mismatch(1, "a Java object");
    }
    return requireNonNull(new Conversions(a.thread()).toJava(value, Object.class));
  }

  private static Object construct(Arguments a) {
    Class<?> type = type(a);
    List<Constructor<?>> constructors = List.of(type.getConstructors());
    if (constructors.isEmpty()
        || Modifier.isAbstract(type.getModifiers())
        || !Overloads.isAccessible(type)) {
      throw Failure.error(type.getTypeName() + " is abstract or has no public constructor");
    }
    Overloads.Choice<Constructor<?>> choice =
        new Overloads(a.thread(), null, a.array(2).elements(a.thread()))
            .choose("constructor of " + type.getTypeName(), constructors);
    return run(a, () -> new JavaObject(choice.target().newInstance(choice.arguments().toArray())));
  }

  private static Object call(Arguments a, Class<?> type, @Nullable Object receiver) {
    String name = a.string(2);
    List<Method> methods =
        Overloads.methods(type).getOrDefault(name, List.of()).stream()
            .filter(method -> receiver != null || Modifier.isStatic(method.getModifiers()))
            .toList();
    if (methods.isEmpty()) {
      throw Failure.error(
              type.getTypeName()
                  + " has no public "
                  + (receiver == null ? "static " : "")
                  + "method '"
                  + name
                  + "'")
          .suggesting(name, new TreeSet<>(Overloads.methods(type).keySet()));
    }
    Overloads.Choice<Method> choice =
        new Overloads(
                a.thread(), receiver == null ? null : a.get(1), a.array(3).elements(a.thread()))
            .choose("method '" + name + "' of " + type.getTypeName(), methods);
    return run(
        a,
        () ->
            Conversions.toObliq(
                jvm(a).invoke(choice.target(), receiver, choice.arguments().toArray()),
                choice.result()));
  }

  private static Field field(Arguments a, Class<?> type, @Nullable Object receiver) {
    String name = a.string(2);
    List<Field> fields =
        Stream.of(type.getFields())
            .filter(field -> receiver != null || Modifier.isStatic(field.getModifiers()))
            .toList();
    return fields.stream()
        .filter(field -> field.getName().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.error(
                        type.getTypeName()
                            + " has no public "
                            + (receiver == null ? "static " : "")
                            + "field '"
                            + name
                            + "'")
                    .suggesting(name, fields.stream().map(Field::getName).toList()));
  }

  private static Object get(Arguments a, Class<?> type, @Nullable Object receiver) {
    Field field = field(a, type, receiver);
    return run(
        a, () -> Conversions.toObliq(field.get(receiver), declared(a, field.getGenericType())));
  }

  /** A type whose variables are those of the receiver. */
  private static GenericType declared(Arguments a, Type type) {
    return GenericType.resolve(
        type, a.get(1) instanceof JavaObject held ? held.declaredVariables() : Map.of());
  }

  private static void set(Arguments a, Class<?> type, @Nullable Object receiver) {
    Field field = field(a, type, receiver);
    if (Modifier.isFinal(field.getModifiers())) {
      throw Failure.error(
          "the field '" + field.getName() + "' of " + type.getTypeName() + " is final");
    }
    Object value =
        new Conversions(a.thread())
            .toJava(a.get(3), field.getType(), declared(a, field.getGenericType()));
    run(
        a,
        () -> {
          field.set(receiver, value);
          return Ok.OK;
        });
  }

  private static Object toArray(Arguments a) {
    Object java = receiver(a);
    if (java.getClass().isArray()) {
      return Conversions.elements(java, GenericType.UNKNOWN);
    } else if (!(java instanceof Iterable<?>)) {
      throw a.mismatch(1, "a Java array or Iterable");
    }
    GenericType declared = declared(a, Iterable.class.getTypeParameters()[0]);
    return run(
        a,
        () -> {
          List<Object> elements = new ArrayList<>();
          for (Object element : (Iterable<?>) java) {
            a.thread().poll();
            elements.add(Conversions.toObliq(element, declared));
          }
          return LocalArray.of(elements);
        });
  }

  private static Object toTable(Arguments a) {
    if (!(receiver(a) instanceof Map<?, ?> map)) {
      throw a.mismatch(1, "a Java Map");
    }
    GenericType keys = declared(a, Map.class.getTypeParameters()[0]);
    GenericType values = declared(a, Map.class.getTypeParameters()[1]);
    return run(
        a,
        () -> {
          Table table = new Table();
          map.forEach(
              (key, value) ->
                  table.put(Conversions.toObliq(key, keys), Conversions.toObliq(value, values)));
          return table;
        });
  }

  private static Object run(Arguments a, Callable<Object> java) {
    try {
      return jvm(a).run(a.thread(), java);
    } catch (IllegalAccessException e) {
      throw Failure.error("Java does not allow this access")
          .withNote(String.valueOf(e.getMessage()));
    } catch (Exception | LinkageError e) {
      Throwable thrown =
          e instanceof InvocationTargetException && e.getCause() != null ? e.getCause() : e;
      if (thrown instanceof Failure || thrown instanceof VirtualMachineError) {
        throw Failure.from(thrown);
      }
      jvm(a).lastThrown.put(a.thread().handle(), thrown);
      throw JavaValues.stemmingFrom(
          thrown,
          new ExceptionValue(thrown.getClass().getName())
              .because(Objects.requireNonNullElse(thrown.getMessage(), "")));
    }
  }
}
