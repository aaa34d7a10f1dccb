package org.obliq.runtime.embed;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.jvm.Implementations;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.toplevel.ParsedProgram;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.Closure;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Method;
import org.obliq.runtime.value.ObliqObject;

/** One site as a script engine, with a top level for each {@code Bindings}. It is thread-safe. */
final class ObliqScriptEngine extends AbstractScriptEngine
    implements Compilable, Invocable, AutoCloseable {
  private final ScriptEngineFactory factory;
  private final Site site;
  private final Map<String, Object> enablers;
  private volatile ContextStreams ownStreams = new ContextStreams(this::getContext);

  ObliqScriptEngine(ScriptEngineFactory factory) {
    this.factory = factory;
    // These serve what no call has begun, such as visits from other sites.
    this.site =
        new Site(
            new SiteOptions()
                .stdin(new ContextStreams.FromReader(() -> getContext().getReader()))
                .stdout(new ContextStreams.ToWriter(() -> getContext().getWriter()))
                .stderr(new ContextStreams.ToWriter(() -> getContext().getErrorWriter())));
    this.enablers = site.enablers();
    setBindings(createBindings(), ScriptContext.ENGINE_SCOPE);
  }

  @Override
  public @Nullable Object eval(String script, ScriptContext context) throws ScriptException {
    return run(parse(script, context), context);
  }

  @Override
  public @Nullable Object eval(Reader reader, ScriptContext context) throws ScriptException {
    return eval(read(reader), context);
  }

  @Override
  public CompiledScript compile(String script) throws ScriptException {
    ParsedProgram program = parse(script, getContext());
    try {
      program.check();
    } catch (Failure syntaxError) {
      throw scriptException(new ObliqException(syntaxError));
    }
    return new CompiledScript() {
      @Override
      public @Nullable Object eval(ScriptContext context) throws ScriptException {
        return run(program, context);
      }

      @Override
      public ScriptEngine getEngine() {
        return ObliqScriptEngine.this;
      }
    };
  }

  @Override
  public CompiledScript compile(Reader reader) throws ScriptException {
    return compile(read(reader));
  }

  private static String read(Reader reader) throws ScriptException {
    StringWriter script = new StringWriter();
    try {
      reader.transferTo(script);
    } catch (IOException e) {
      throw new ScriptException(e);
    }
    return script.toString();
  }

  private ParsedProgram parse(String script, ScriptContext context) throws ScriptException {
    String name = Objects.toString(context.getAttribute(FILENAME), "<eval>");
    try {
      return ParsedProgram.of(site.parser(), name, requireNonNull(script));
    } catch (Failure noParser) {
      throw scriptException(new ObliqException(noParser));
    }
  }

  private @Nullable Object run(ParsedProgram program, ScriptContext context)
      throws ScriptException {
    ContextGateway gateway = new ContextGateway(context);
    return gateway.values.toJava(
        enter(
            gateway,
            thread -> gateway.scope.shared.use(thread, topLevel -> topLevel.run(thread, program))));
  }

  private static <T> T enter(Gateway gateway, Function<ObliqThread, T> work)
      throws ScriptException {
    try {
      return gateway.enter(work);
    } catch (ObliqException e) {
      throw scriptException(e);
    }
  }

  private static ScriptException scriptException(ObliqException cause) {
    Failure failure = cause.failure();
    String message = failure.text() + (failure.note().isEmpty() ? "" : ": " + failure.note());
    Position at = cause.position();
    ScriptException failed =
        at == null
            ? new ScriptException(message)
            : new ScriptException(message, at.source().name(), at.line(), at.column());
    failed.initCause(cause);
    return failed;
  }

  @Override
  public @Nullable Object invokeFunction(String name, @Nullable Object... arguments)
      throws ScriptException, NoSuchMethodException {
    requireNonNull(name);
    ContextGateway gateway = new ContextGateway(getContext());
    return invoke(
        gateway,
        name,
        thread -> {
          Object[] values = gateway.values.allToObliq(arguments);
          return gateway.find(thread, name) instanceof Applicable procedure
                  && takes(procedure, values.length)
              ? Optional.of(procedure.apply(thread, values))
              : Optional.empty();
        });
  }

  /** It runs in the context in which the target was made. */
  @Override
  public @Nullable Object invokeMethod(Object target, String name, @Nullable Object... arguments)
      throws ScriptException, NoSuchMethodException {
    requireNonNull(name);
    if (!(asValue(target).within(site) instanceof ObliqObject object)) {
      throw new IllegalArgumentException(asValue(target).kind() + " is no Obliq object");
    }
    Gateway gateway = asValue(target).owner();
    return invoke(
        gateway,
        name,
        thread -> {
          Object[] values = gateway.values.allToObliq(arguments);
          int field = object.shape(thread).indexOf(name);
          return field >= 0
                  && !(object.current() instanceof LocalObject local
                      && !takes(local.field(field), values.length))
              ? Optional.of(object.call(thread, name, values))
              : Optional.empty();
        });
  }

  /** False only if the callee is known to take another number of arguments. */
  private static boolean takes(Object callee, int arguments) {
    return !(callee instanceof Closure closure)
        || closure.routine.arity == arguments + (callee instanceof Method ? 1 : 0);
  }

  private static @Nullable Object invoke(
      Gateway gateway, String name, Function<ObliqThread, Optional<Object>> call)
      throws ScriptException, NoSuchMethodException {
    return gateway.values.toJava(
        enter(gateway, call).orElseThrow(() -> new NoSuchMethodException(name)));
  }

  /** Implemented by the top-level procedures with the names of its methods. */
  @Override
  public <T> @Nullable T getInterface(Class<T> type) {
    ContextGateway gateway = new ContextGateway(getContext());
    Implementations.Procedures procedures = gateway::find;
    return getInterface(new ObliqValue(gateway, procedures), type);
  }

  @Override
  public <T> @Nullable T getInterface(Object target, @Nullable Class<T> type) {
    if (type == null || !type.isInterface()) {
      throw new IllegalArgumentException(type + " is no interface");
    }
    try {
      return asValue(target).as(type);
    } catch (ObliqException doesNotFit) {
      return null;
    }
  }

  private ObliqValue asValue(@Nullable Object target) {
    if (target instanceof ObliqValue value && value.owner().site == site) {
      return value;
    }
    throw new IllegalArgumentException(target + " is no object of this engine");
  }

  @Override
  public Bindings createBindings() {
    return new ScriptBindings(site, enablers);
  }

  @Override
  public ScriptEngineFactory getFactory() {
    return factory;
  }

  @Override
  public void close() {
    site.close();
  }

  private ScriptScope scopeOf(Bindings bindings) {
    if (bindings instanceof ScriptBindings own && own.scope.site == site) {
      return own.scope;
    }
    synchronized (bindings) {
      // The entry may have been copied from other bindings.
      return bindings.get(ScriptScope.KEY) instanceof ScriptScope kept
              && kept.site == site
              && kept.bindings == bindings
          ? kept
          : new ScriptScope(site, enablers, bindings, bindings);
    }
  }

  private ContextStreams streamsOf(ScriptContext context, ScriptScope scope) {
    ContextStreams own = ownStreams;
    if (!own.serve(getContext())) {
      own = new ContextStreams(this::getContext);
      ownStreams = own;
    }
    ContextStreams streams = own.serve(context) ? own : scope.streams;
    if (streams == null || !streams.serve(context)) {
      streams = new ContextStreams(() -> context);
      scope.streams = streams;
    }
    return streams;
  }

  /** Calls with a context's bindings and streams. The values that they give Java keep it. */
  private final class ContextGateway extends Gateway {
    final ScriptScope scope;
    private final ScriptContext context;

    ContextGateway(ScriptContext context) {
      super(ObliqScriptEngine.this.site);
      this.context = context;
      this.scope = scopeOf(context.getBindings(ScriptContext.ENGINE_SCOPE));
    }

    @Nullable Object find(ObliqThread thread, String name) {
      Object bound = scope.shared.bound(thread, name);
      return bound == null ? null : Cell.read(thread, bound);
    }

    @Override
    public <T> T enter(Function<ObliqThread, T> work) {
      return site.withConsole(
          streamsOf(context, scope).console,
          () ->
              super.enter(
                  thread -> {
                    scope.pull(thread, context, getBindings(ScriptContext.ENGINE_SCOPE), values);
                    try {
                      return work.apply(thread);
                    } finally {
                      scope.push(thread, values);
                    }
                  }));
    }
  }
}
