package org.obliq.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.toplevel.PhraseBuffer;
import org.obliq.runtime.toplevel.TopLevel;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.FailureReport;

/** A site in this JVM, driven through its top level. */
public final class TestSite implements AutoCloseable {
  public final Site site;
  public final TopLevel topLevel;
  public final ObliqThread thread;
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PhraseBuffer phrases;

  public TestSite(SiteOptions options) {
    this.site = new Site(options.stdout(printed).stderr(printed));
    this.topLevel = new TopLevel(site);
    this.thread = site.threads().begin("main");
    this.phrases = new PhraseBuffer(topLevel, site.name());
  }

  /**
   * Types lines, and gives all that the site has printed since the last time, failures included.
   */
  public String ask(String lines) {
    return Await.result(begin(lines));
  }

  /** Like {@link #ask}, without waiting. */
  public CompletableFuture<String> begin(String lines) {
    return onTopLevel(
        () -> {
          phrases.add(thread, lines + "\n", false);
          phrases.finish(thread);
          return takePrinted();
        });
  }

  /** Runs phrases that must not fail, and gives the last one's value. */
  public Object value(String program) {
    return Await.result(
        onTopLevel(
            () -> {
              try {
                return topLevel.run(thread, Source.of(site.name(), program), TopLevel.Mode.PROGRAM);
              } catch (Failure failure) {
                throw new AssertionError(FailureReport.of(failure), failure);
              }
            }));
  }

  public <T> CompletableFuture<T> onTopLevel(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, task -> Carriers.deep("test " + site.name(), task));
  }

  public String takePrinted() {
    synchronized (printed) {
      String text = printed.toString(UTF_8);
      printed.reset();
      return text.strip();
    }
  }

  /** Asks again and again, until the answer is this one. */
  public void await(String phrase, String answer) {
    AtomicReference<String> last = new AtomicReference<>();
    Await.until(
        () -> phrase + " to give " + answer + ", not " + last.get(),
        () -> {
          last.set(ask(phrase));
          return last.get().equals(answer);
        });
  }

  @Override
  public void close() {
    site.close();
  }
}
