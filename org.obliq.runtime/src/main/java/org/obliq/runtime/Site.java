package org.obliq.runtime;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Code;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.interpreter.Interpreter;
import org.obliq.runtime.library.Libraries;
import org.obliq.runtime.net.registry.StableObjects;
import org.obliq.runtime.net.site.Network;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.stream.Console;
import org.obliq.runtime.thread.Host;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.Reentry;
import org.obliq.runtime.thread.Threads;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.FailureReport;
import org.obliq.runtime.value.Routine;

/**
 * One Obliq address space. Several can live in a JVM.
 *
 * <p>A {@code TopLevel} reads phrases through the {@link Parser} and hands their terms to the
 * {@link Interpreter}, which runs them on one of the site's {@link Threads}. What a program can
 * name without defining it is in the {@link Libraries} and the {@link #enablers}. The {@link
 * Network} starts when a program first needs it; from then on, threads from other sites arrive here
 * too. Java programs start from {@code org.obliq.runtime.embed.Obliq}.
 */
public final class Site implements Host, AutoCloseable {
  private final SiteOptions options;
  private final Console console;
  private final Libraries libraries;
  private final Threads threads;
  private final Interpreter interpreter;
  private final Map<String, SysCall> sysCalls = new ConcurrentHashMap<>();
  private final Map<List<String>, Source> files =
      Collections.synchronizedMap(new LinkedHashMap<>());
  private final Map<Class<?>, Object> attachments = new ConcurrentHashMap<>();
  private final StableObjects stableObjects = new StableObjects();
  private final AtomicInteger reasonsToStay = new AtomicInteger();
  private volatile String searchPath;
  private volatile @Nullable Parser parser;
  private volatile @Nullable Network network;
  private volatile boolean exported;
  private volatile boolean knownToJava;
  private volatile boolean closed;
  private volatile ExitHandler exitHandler = (thread, status) -> close();
  private volatile Predicate<Failure> dealtWith = failure -> false;

  /** Java code behind {@code sys_call}, on the runtime's own values. */
  public interface SysCall {
    Object run(ObliqThread thread, Object[] arguments) throws Exception;
  }

  /** Ends a site whose program has asked for that. */
  public interface ExitHandler {
    void exit(ObliqThread thread, int status);
  }

  private record OtherConsole(Site site, Console console) implements Reentry.Redirection {}

  public Site(SiteOptions options) {
    this.options = options;
    this.console = options.newConsole();
    this.libraries = new Libraries(options.libraries());
    this.searchPath = options.environment().getOrDefault("OBLIQPATH", ".");
    this.parser = options.parser();
    this.interpreter =
        new Interpreter(
            this, options.tier().eagerness, options.debugHook(), options.steps() != null);
    this.threads =
        new Threads(
            this,
            options.debugHook(),
            options.steps(),
            options.network().limits().visitorThreads());
  }

  /** The site where a thread is. */
  public static Site of(ObliqThread thread) {
    return (Site) thread.site();
  }

  @Override
  public Platform platform() {
    return options.platform();
  }

  @Override
  public Routine link(Code code, boolean visiting) {
    return interpreter.link(code, visiting);
  }

  @Override
  public void flushOutput() {
    console().flush();
  }

  @Override
  public void printError(String text) {
    console().printError(text);
  }

  @Override
  public void report(Failure failure, String addition) {
    if (!dealtWith.test(failure)) {
      printError(FailureReport.of(failure) + addition);
    }
  }

  /**
   * Offers each failure that nothing has trapped to a handler. One that it takes is not printed.
   */
  public void onUncaught(Predicate<Failure> handler) {
    dealtWith = handler;
  }

  /** This site's stable objects. */
  public StableObjects stableObjects() {
    return stableObjects;
  }

  @Override
  public String name() {
    return options.name();
  }

  public SiteOptions options() {
    return options;
  }

  /** The standard streams of the calling thread. */
  public Console console() {
    return Reentry.redirection(this) instanceof OtherConsole other ? other.console : console;
  }

  /** Does work with other standard streams than the site's own. */
  public <T> T withConsole(Console other, Supplier<T> work) {
    return Reentry.redirected(new OtherConsole(this, other), work);
  }

  @Override
  public Libraries libraries() {
    return libraries;
  }

  @Override
  public Threads threads() {
    return threads;
  }

  public Interpreter interpreter() {
    return interpreter;
  }

  public @Nullable DebugHook debugHook() {
    return options.debugHook();
  }

  public String searchPath() {
    return searchPath;
  }

  public void setSearchPath(String searchPath) {
    this.searchPath = searchPath;
  }

  public @Nullable SysCall sysCall(String name) {
    return sysCalls.get(name);
  }

  public void register(String name, SysCall call) {
    sysCalls.put(name, call);
  }

  /** The identifiers that a top level starts with. Whoever has them has the site's authority. */
  public Map<String, Object> enablers() {
    return libraries.enablers(this);
  }

  public Parser parser() {
    Parser found = parser;
    if (found == null) {
      found =
          ServiceLoader.load(Parser.class, Site.class.getClassLoader())
              .findFirst()
              .orElseThrow(
                  () ->
                      Failure.error("this site has no parser")
                          .withHint("add org.obliq.dsl to the class path"));
      parser = found;
    }
    return found;
  }

  /** The files loaded, oldest first. Only a site with a debugger or in a simulation keeps them. */
  public List<Source> files() {
    return List.copyOf(files.values());
  }

  public void loaded(Source file) {
    if (options.debugHook() != null || options.steps() != null) {
      files.putIfAbsent(List.of(file.name(), file.path(), file.hash()), file);
    }
  }

  /**
   * A library's state at this site, made on first use. If it is AutoCloseable, it closes with the
   * site.
   */
  public <T> T attachment(Class<T> type, Function<Site, T> make) {
    return type.cast(attachments.computeIfAbsent(type, unused -> make.apply(this)));
  }

  /** Makes a program go on after its last phrase, until the result is run. */
  public Runnable stayAlive() {
    reasonsToStay.incrementAndGet();
    AtomicBoolean ended = new AtomicBoolean();
    return () -> {
      if (!ended.getAndSet(true)) {
        reasonsToStay.decrementAndGet();
      }
    };
  }

  /** Makes a program go on for good, as other sites can find something here. */
  public void serve() {
    exported = true;
  }

  /** Notes that Java code has got something through which it can run Obliq code at any time. */
  public void expectCallsFromJava() {
    knownToJava = true;
  }

  /** Whether a window or Java code may yet start a thread here. */
  public boolean expectsEvents() {
    return knownToJava || reasonsToStay.get() > 0;
  }

  /** Whether something was exported, or is otherwise still in use from outside. */
  public boolean isServing() {
    return !closed && (exported || reasonsToStay.get() > 0);
  }

  public boolean hasNetwork() {
    return network != null;
  }

  /** Starts listening on first use. */
  public Network network() {
    Network started = network;
    return started != null ? started : startNetwork();
  }

  private synchronized Network startNetwork() {
    if (closed) {
      throw Failure.abort("the site has ended");
    }
    Network started = network;
    if (started == null) {
      DebugHook hook = debugHook();
      started =
          new Network(
              this,
              options.network(),
              options.environment(),
              stableObjects,
              hook == null ? null : new HookedHops(hook));
      network = started;
    }
    return started;
  }

  /**
   * Takes no new calls from other sites, and waits for those that are running.
   *
   * @return how many are still running when the limit {@code drain} has passed
   */
  public int drain() {
    Network started = network;
    return started == null ? 0 : started.drain();
  }

  /** Replaces the usual way to exit, which closes the site and leaves the process alone. */
  public void onExit(ExitHandler handler) {
    exitHandler = handler;
  }

  /** Ends the site, and gives what is to unwind the thread that asked. */
  public Failure exit(ObliqThread thread, int status) {
    exitHandler.exit(thread, status);
    return exited(status);
  }

  public static Failure exited(int status) {
    return Failure.abort("the program has exited with status " + status);
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  /** Leaves the network, stops the threads and flushes the writers. */
  @Override
  public void close() {
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
    }
    Network started = network;
    if (started != null) {
      started.close();
    }
    threads.close();
    for (Object attachment : attachments.values()) {
      try {
        if (attachment instanceof AutoCloseable closeable) {
          closeable.close();
        }
      } catch (Exception e) {
        console.printError("obliq: error: " + FileProblems.describe(e) + "\n");
      }
    }
    console.flushAll();
  }
}
