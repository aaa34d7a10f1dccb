package org.obliq.runtime.embed;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.jvm.JavaValues;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.Reentry;
import org.obliq.runtime.toplevel.ParsedProgram;
import org.obliq.runtime.toplevel.SharedTopLevel;
import org.obliq.runtime.toplevel.TopLevel;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Table;
import org.obliq.runtime.value.Values;

/**
 * A site with a top level, for a Java program. It needs {@code org.obliq.dsl} on the class path.
 *
 * <pre>{@code
 * try (Obliq obliq = new Obliq()) {
 *   obliq.eval("let twice = proc(n) 2 * n end");
 *   long answer = (Long) obliq.call("twice", 21);
 * }
 * }</pre>
 *
 * <p>Integers, reals, booleans and texts reach Java as Long, Double, Boolean and String, and {@code
 * ok} as null; any other value as an {@link ObliqValue}. In the other direction, all of Java's
 * numbers and characters are converted too, lists and arrays are copied to arrays, and maps with
 * string keys to objects. Any other Java object passes through Obliq untouched.
 *
 * <p>Obliq code runs on the calling Java thread, whose stack bounds its recursion. Calls from
 * several threads run side by side, and interrupting one of those threads ends its call. Every
 * method throws {@link ObliqException} when the Obliq code fails.
 */
public final class Obliq implements AutoCloseable {
  private static final ExceptionValue CALL_FAILURE = new ExceptionValue("sys_callFailure");

  private final Site site;
  private final Gateway gateway;
  private final HostValues values;
  private final SharedTopLevel shared;

  /** Java code that Obliq can call. What it throws is raised as {@code sys_callFailure}. */
  public interface JavaProcedure {
    @Nullable Object call(List<@Nullable Object> arguments) throws Exception;
  }

  /**
   * With the process's streams and environment. It opens no port until a program uses the network.
   */
  public Obliq() {
    this(new SiteOptions());
  }

  public Obliq(SiteOptions options) {
    this.site = new Site(options);
    this.gateway = new Gateway(site);
    this.values = gateway.values;
    this.shared = new SharedTopLevel(site, site.enablers());
  }

  /** Runs phrases, whose last semicolon is optional, and gives the value of the last. */
  public @Nullable Object eval(String program) {
    return eval("<eval>", program);
  }

  /** Likewise, with the name by which failures refer to the text. */
  public @Nullable Object eval(String name, String program) {
    requireNonNull(program);
    return atTopLevel(
        (thread, topLevel) -> topLevel.run(thread, ParsedProgram.of(site.parser(), name, program)));
  }

  /** Runs a file, up to its first failure. */
  public void load(Path file) {
    atTopLevel(
        (thread, topLevel) -> {
          topLevel.load(thread, file, TopLevel.Mode.PROGRAM);
          return Ok.OK;
        });
  }

  /** Defines a constant for the phrases that follow. */
  public void define(String name, @Nullable Object value) {
    atTopLevel(
        (thread, topLevel) -> {
          topLevel.define(name, values.toObliq(value));
          return Ok.OK;
        });
  }

  /** The value of a top-level identifier, or of a qualified one such as {@code Stack_new}. */
  public @Nullable Object get(String name) {
    return gateway.run(thread -> lookUp(thread, name));
  }

  /** The identifiers that are defined. */
  public Set<String> names() {
    return Set.copyOf(shared.bindings().keySet());
  }

  /** Applies the procedure of this name. */
  public @Nullable Object call(String name, @Nullable Object... arguments) {
    return gateway.run(
        thread -> Values.apply(thread, lookUp(thread, name), values.allToObliq(arguments)));
  }

  /** A new table with a map's entries, in its order. */
  public ObliqValue table(Map<?, ?> entries) {
    Table table = new Table();
    entries.forEach((key, value) -> table.put(values.toObliq(key), values.toObliq(value)));
    return new ObliqValue(gateway, table);
  }

  /** Makes {@code sys_call(name, [...])} run Java code. */
  public void register(String name, JavaProcedure procedure) {
    site.register(
        name,
        (thread, arguments) -> {
          try {
            return values.toObliq(
                Reentry.outside(
                        thread,
                        () -> Optional.ofNullable(procedure.call(values.allToJava(arguments))))
                    .orElse(null));
          } catch (ObliqException e) {
            throw e.getCause() == null ? e.failure() : e.failure().causedBy(e.getCause());
          } catch (Failure failure) {
            throw failure;
          } catch (Exception e) {
            throw JavaValues.stemmingFrom(e, CALL_FAILURE.because(e.toString()));
          }
        });
  }

  /**
   * From any thread: ends all the Obliq code that Java is running through this object now. To end
   * one call, interrupt its thread.
   */
  public void interrupt() {
    gateway.interruptAll();
  }

  /** Leaves the network, stops the site's threads and flushes its writers. */
  @Override
  public void close() {
    site.close();
  }

  /** A name that is not bound may be a library's. */
  private Object lookUp(ObliqThread thread, String name) {
    Object bound = shared.bound(thread, name);
    if (bound != null) {
      return Cell.read(thread, bound);
    }
    Term.Name term = new Term.Name(new Position(Source.of("<java>", name), 1, 1), name);
    return shared.use(
        thread, topLevel -> site.interpreter().evaluate(thread, term, topLevel.bindings()));
  }

  private @Nullable Object atTopLevel(BiFunction<ObliqThread, TopLevel, Object> work) {
    return gateway.run(thread -> shared.use(thread, topLevel -> work.apply(thread, topLevel)));
  }
}
