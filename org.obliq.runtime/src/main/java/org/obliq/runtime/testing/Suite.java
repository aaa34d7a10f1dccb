package org.obliq.runtime.testing;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;

/**
 * A site's tests. Each runs when it is declared: under a runner, or else plainly, so that {@code
 * run}, {@code up} and the debugger take a test file like any program.
 */
public final class Suite implements AutoCloseable {
  /** How the name of a file of tests ends. */
  public static final String FILE_ENDING = "_test.obl";

  /** Before a test's name, the argument that makes a program run that test alone, and then end. */
  public static final String ONLY = "--test=";

  private final Site site;
  private final @Nullable String only;
  private final Set<String> names = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean running = new AtomicBoolean();
  private volatile Runner runner = this::runPlainly;
  private volatile Runnable listener = () -> {};

  /** Runs a test on the thread that declares it. */
  public interface Runner {
    void run(ObliqThread thread, TestCase test);
  }

  private Suite(Site site) {
    this.site = site;
    this.only =
        site.options().parameters().stream()
            .filter(parameter -> parameter.startsWith(ONLY))
            .map(parameter -> parameter.substring(ONLY.length()))
            .findFirst()
            .orElse(null);
  }

  public static Suite of(Site site) {
    return site.attachment(Suite.class, Suite::new);
  }

  public void runner(Runner runner) {
    this.runner = runner;
  }

  public void onBegin(Runnable listener) {
    this.listener = listener;
  }

  public void declare(ObliqThread thread, TestCase test) {
    if (running.getAndSet(true)) {
      throw Failure.error("a test cannot be declared while another runs");
    }
    try {
      if (!names.add(test.name())) {
        throw Failure.error("there is a test " + Literals.text(test.name()) + " already");
      } else if (only == null || only.equals(test.name())) {
        listener.run();
        runner.run(thread, test);
      }
    } finally {
      running.set(false);
    }
    if (test.name().equals(only)) {
      throw site.exit(thread, 0);
    }
  }

  private void runPlainly(ObliqThread thread, TestCase test) {
    if (only == null && !test.sites().isEmpty()) {
      site.printError("not run: " + test.name() + ", whose sites only 'obliq test' starts\n");
      return;
    }
    test.body().apply(thread);
    site.console().print("passed: " + test.name() + "\n");
  }

  @Override
  public void close() {
    if (only != null && !names.isEmpty() && !names.contains(only)) {
      site.printError("obliq: warning: no test " + Literals.text(only) + " has run\n");
    }
  }
}
