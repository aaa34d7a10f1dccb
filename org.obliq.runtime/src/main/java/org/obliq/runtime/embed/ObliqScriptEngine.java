package org.obliq.runtime.embed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.code.Operators;
import org.obliq.runtime.code.Position;

/**
 * One site as a script engine. Before a script runs, the bindings that Java has changed become
 * constants; afterwards, what the script defined or assigned is in the engine's bindings. It is not
 * thread-safe.
 */
final class ObliqScriptEngine extends AbstractScriptEngine implements Invocable, AutoCloseable {
  private final ScriptEngineFactory factory;
  private final Obliq obliq;

  /** Each identifier's value when Java and Obliq last agreed on it. */
  private final Map<String, @Nullable Object> agreed = new HashMap<>();

  private volatile ScriptContext running = getContext();

  ObliqScriptEngine(ScriptEngineFactory factory) {
    this.factory = factory;
    this.obliq =
        new Obliq(
            new SiteOptions()
                .stdin(new FromContext())
                .stdout(new ToContext(ScriptContext::getWriter))
                .stderr(new ToContext(ScriptContext::getErrorWriter)));
  }

  @Override
  public @Nullable Object eval(String script, ScriptContext context) throws ScriptException {
    String name = context.getAttribute(FILENAME) instanceof String file ? file : "<eval>";
    return within(context, () -> obliq.eval(name, script));
  }

  @Override
  public @Nullable Object eval(Reader reader, ScriptContext context) throws ScriptException {
    StringWriter script = new StringWriter();
    try {
      reader.transferTo(script);
    } catch (IOException e) {
      throw new ScriptException(e);
    }
    return eval(script.toString(), context);
  }

  private @Nullable Object within(ScriptContext context, Supplier<@Nullable Object> work)
      throws ScriptException {
    running = context;
    Map<String, @Nullable Object> given =
        new HashMap<>(
            Objects.requireNonNullElse(context.getBindings(ScriptContext.GLOBAL_SCOPE), Map.of()));
    given.putAll(context.getBindings(ScriptContext.ENGINE_SCOPE));
    given.forEach(
        (name, value) -> {
          if (name.matches("[A-Za-z`][A-Za-z0-9`]*")
              && Operators.qualifiedName(name) == null
              && (!agreed.containsKey(name) || agreed.get(name) != value)) {
            obliq.define(name, value);
            agreed.put(name, value);
          }
        });
    Map<String, @Nullable Object> before = values();
    try {
      return work.get();
    } catch (ObliqException e) {
      Position at = e.position();
      ScriptException failed =
          at == null
              ? new ScriptException(e.getMessage())
              : new ScriptException(e.failure().text(), at.source().name(), at.line(), at.column());
      failed.initCause(e);
      throw failed;
    } finally {
      values()
          .forEach(
              (name, value) -> {
                if (!before.containsKey(name) || !Objects.equals(before.get(name), value)) {
                  context.setAttribute(name, value, ScriptContext.ENGINE_SCOPE);
                  agreed.put(name, value);
                }
              });
    }
  }

  private Map<String, @Nullable Object> values() {
    Map<String, @Nullable Object> values = new HashMap<>();
    obliq.names().forEach(name -> values.put(name, obliq.get(name)));
    return values;
  }

  @Override
  public @Nullable Object invokeFunction(String name, Object... arguments)
      throws ScriptException, NoSuchMethodException {
    if (!obliq.names().contains(name)) {
      throw new NoSuchMethodException(name);
    }
    return within(getContext(), () -> obliq.call(name, arguments));
  }

  @Override
  public @Nullable Object invokeMethod(Object target, String name, Object... arguments)
      throws ScriptException, NoSuchMethodException {
    ObliqValue object = asValue(target);
    if (!object.fields().contains(name)) {
      throw new NoSuchMethodException(name);
    }
    return within(getContext(), () -> object.invoke(name, arguments));
  }

  /** Implemented by the top-level procedures with the names of its methods. */
  @Override
  public <T> @Nullable T getInterface(Class<T> type) {
    StringJoiner fields = new StringJoiner(", ", "{", "}");
    Set<String> defined = obliq.names();
    Set<String> done = new HashSet<>();
    for (java.lang.reflect.Method method : checked(type).getMethods()) {
      if (defined.contains(method.getName()) && done.add(method.getName())) {
        String parameters =
            IntStream.range(0, method.getParameterCount())
                .mapToObj(i -> "`" + i)
                .collect(Collectors.joining(", "));
        fields.add(
            method.getName()
                + " => meth(`self, "
                + parameters
                + ") "
                + method.getName()
                + "("
                + parameters
                + ") end");
      }
    }
    return getInterface(requireNonNull(obliq.eval(fields.toString())), type);
  }

  @Override
  public <T> @Nullable T getInterface(Object target, Class<T> type) {
    try {
      return asValue(target).as(checked(type));
    } catch (ObliqException doesNotFit) {
      return null;
    }
  }

  private static <T> Class<T> checked(@Nullable Class<T> type) {
    if (type == null || !type.isInterface()) {
      throw new IllegalArgumentException(type + " is no interface");
    }
    return type;
  }

  private static ObliqValue asValue(Object target) {
    if (target instanceof ObliqValue value) {
      return value;
    }
    throw new IllegalArgumentException(target + " is no Obliq object");
  }

  @Override
  public Bindings createBindings() {
    return new SimpleBindings();
  }

  @Override
  public ScriptEngineFactory getFactory() {
    return factory;
  }

  @Override
  public void close() {
    obliq.close();
  }

  /** The site sends whole characters, so each write can be decoded by itself. */
  private final class ToContext extends OutputStream {
    private final Function<ScriptContext, Writer> writer;

    ToContext(Function<ScriptContext, Writer> writer) {
      this.writer = writer;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      writer.apply(running).write(new String(bytes, offset, length, UTF_8));
    }

    @Override
    public void flush() throws IOException {
      writer.apply(running).flush();
    }
  }

  private final class FromContext extends InputStream {
    private ByteArrayInputStream character = new ByteArrayInputStream(new byte[0]);

    @Override
    public int read() throws IOException {
      if (character.available() == 0) {
        int first = running.getReader().read();
        String read =
            first < 0
                ? ""
                : (char) first
                    + (Character.isHighSurrogate((char) first)
                        ? String.valueOf((char) running.getReader().read())
                        : "");
        character = new ByteArrayInputStream(read.getBytes(UTF_8));
      }
      return character.read();
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      return character.read(into, offset, length);
    }

    @Override
    public int available() {
      return character.available();
    }
  }
}
