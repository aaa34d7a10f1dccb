package org.obliq.runtime.embed;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.jvm.JavaObject;
import org.obliq.runtime.jvm.JavaValues;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.Reentry;
import org.obliq.runtime.toplevel.TopLevel;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Shape;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Value;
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
 * <p>Obliq code runs on the calling Java thread, whose stack bounds its recursion. Any thread may
 * call; {@link #eval} and {@link #load} run one at a time. Every method throws {@link
 * ObliqException} when the Obliq code fails.
 */
public final class Obliq implements AutoCloseable {
  private final Site site;
  private final TopLevel topLevel;
  private final ReentrantLock phrases = new ReentrantLock();
  private final Set<ObliqThread> running = ConcurrentHashMap.newKeySet();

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
    this.topLevel = new TopLevel(site);
  }

  /** Runs phrases, whose last semicolon is optional, and gives the value of the last. */
  public @Nullable Object eval(String program) {
    return eval("<eval>", program);
  }

  /** Likewise, with the name by which failures refer to the text. */
  public @Nullable Object eval(String name, String program) {
    return atTopLevel(
        thread -> topLevel.run(thread, Source.of(name, program + "\n;"), TopLevel.Mode.PROGRAM));
  }

  /** Runs a file, up to its first failure. */
  public void load(Path file) {
    atTopLevel(
        thread -> {
          topLevel.load(thread, file, TopLevel.Mode.PROGRAM);
          return Ok.OK;
        });
  }

  /** Defines a constant for the phrases that follow. */
  public void define(String name, @Nullable Object value) {
    atTopLevel(
        thread -> {
          topLevel.define(name, toObliq(value));
          return Ok.OK;
        });
  }

  /** The value of a top-level identifier, or of a qualified one such as {@code Stack_new}. */
  public @Nullable Object get(String name) {
    return atTopLevel(thread -> lookUp(thread, name));
  }

  /** The identifiers that are defined. */
  public Set<String> names() {
    return locked(() -> Set.copyOf(topLevel.bindings().keySet()));
  }

  /** Applies the procedure of this name. */
  public @Nullable Object call(String name, @Nullable Object... arguments) {
    return run(
        thread -> Values.apply(thread, locked(() -> lookUp(thread, name)), toObliq(arguments)));
  }

  /** Makes {@code sys_call(name, [...])} run Java code. */
  public void register(String name, JavaProcedure procedure) {
    site.register(
        name,
        (thread, arguments) -> {
          try {
            return toObliq(
                Reentry.outside(
                        thread, () -> Optional.ofNullable(procedure.call(toJava(arguments))))
                    .orElse(null));
          } catch (ObliqException e) {
            throw e.failure();
          }
        });
  }

  /** From any thread: ends the Obliq code that Java is running through this object now. */
  public void interrupt() {
    running.forEach(thread -> thread.abort("interrupted"));
  }

  /** Leaves the network, stops the site's threads and flushes its writers. */
  @Override
  public void close() {
    site.close();
  }

  private Object lookUp(ObliqThread thread, String name) {
    Term.Name term = new Term.Name(new Position(Source.of("<java>", name), 1, 1), name);
    Object bound = topLevel.bindings().get(name);
    return bound != null
        ? Cell.read(thread, bound)
        : site.interpreter().evaluate(thread, term, topLevel.bindings());
  }

  private @Nullable Object atTopLevel(Function<ObliqThread, Object> work) {
    return run(thread -> locked(() -> work.apply(thread)));
  }

  private <T> T locked(Supplier<T> work) {
    phrases.lock();
    try {
      return work.get();
    } finally {
      phrases.unlock();
    }
  }

  @Nullable Object run(Function<ObliqThread, Object> work) {
    return toJava(enter(work));
  }

  <T> T enter(Function<ObliqThread, T> work) {
    if (site.isClosed()) {
      throw new IllegalStateException("the site " + site.name() + " is closed");
    }
    return Reentry.inside(
        site,
        thread -> {
          boolean outermost = running.add(thread);
          try {
            return work.apply(thread);
          } catch (Failure | StackOverflowError thrown) {
            throw new ObliqException(Failure.from(thrown));
          } finally {
            if (outermost) {
              running.remove(thread);
            }
          }
        });
  }

  Object[] toObliq(@Nullable Object[] values) {
    return Stream.of(values).map(this::toObliq).toArray();
  }

  Object toObliq(@Nullable Object value) {
    Object basic = JavaValues.toBasic(value);
    if (basic != null) {
      return basic;
    } else if (value instanceof ObliqValue handle) {
      return handle.within(this);
    } else if (value instanceof List<?> list) {
      return new LocalArray(toObliq(list.toArray()));
    } else if (value instanceof Map<?, ?> map
        && map.keySet().stream().allMatch(String.class::isInstance)) {
      return new LocalObject(
          Shape.of(map.keySet().stream().map(String.class::cast).toList(), false, false),
          toObliq(map.values().toArray()));
    } else if (requireNonNull(value).getClass().isArray()) {
      return new LocalArray(
          IntStream.range(0, java.lang.reflect.Array.getLength(value))
              .mapToObj(i -> toObliq(java.lang.reflect.Array.get(value, i)))
              .toArray());
    }
    return new JavaObject(value);
  }

  List<@Nullable Object> toJava(Object[] values) {
    List<@Nullable Object> converted = new ArrayList<>();
    for (Object value : values) {
      converted.add(toJava(value));
    }
    return converted;
  }

  private @Nullable Object toJava(Object value) {
    if (value instanceof Char character && Character.isBmpCodePoint(character.codePoint())) {
      return (char) character.codePoint();
    } else if (value instanceof JavaObject held) {
      return held.object();
    } else if (value instanceof Text) {
      return value.toString();
    }
    return value instanceof Ok
        ? null
        : value instanceof Value ? new ObliqValue(this, value) : value;
  }
}
