package org.obliq.runtime.embed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.runtime.SiteOptions;
import org.obliq.testkit.Await;
import org.obliq.testkit.Sandbox;

/** Calls of one site from many Java threads. */
final class SideBySideTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  private final ExecutorService pool = Executors.newCachedThreadPool();
  private final Obliq obliq = new Obliq();
  private final Semaphore arrived = new Semaphore(0);
  private final Semaphore gate = new Semaphore(0);

  @BeforeEach
  void defineSignals() {
    obliq.register("arrive", arguments -> arrive(false));
    obliq.register("wait", arguments -> arrive(true));
    obliq.eval(
        "let arrive = proc() sys_call(\"arrive\", []) end, stay = proc() sys_call(\"wait\", []) end");
  }

  private boolean arrive(boolean waits) throws InterruptedException {
    arrived.release();
    if (waits) {
      gate.acquire();
    }
    return true;
  }

  @AfterEach
  void end() {
    obliq.close();
    pool.shutdownNow();
  }

  private <T> Future<T> begin(Callable<T> call) {
    Future<T> future = pool.submit(call);
    Await.until("the call to arrive", arrived::tryAcquire);
    return future;
  }

  @Test
  void anEvalHoldsUpNoOtherAndKeepsItsOwnDefinitions() {
    Future<Object> first = begin(() -> obliq.eval("let x = 1, early = 5; stay(); x"));
    assertThat(obliq.eval("let x = 2; x + early")).isEqualTo(7L);
    gate.release();
    assertThat(Await.result(first)).isEqualTo(1L);
    assertThat(obliq.eval("x")).isEqualTo(2L);
  }

  @Test
  void aModuleIsReplacedAllAtOnceAndTakesNoOtherDefinition() {
    obliq.eval("module M; let version = proc() 1 end; end module");
    Future<Object> reload =
        begin(() -> obliq.eval("module M; stay(); let version = proc() 2 end; end module"));
    assertThat(obliq.call("M_version")).isEqualTo(1L);
    obliq.define("meanwhile", 0);
    gate.release();
    Await.result(reload);
    assertThat(obliq.call("M_version")).isEqualTo(2L);
    assertThat(obliq.names()).doesNotContain("M_meanwhile");
  }

  @Test
  void noDefinitionIsLostOrMixedUp() {
    List<Future<Object>> results = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      String program = "let n = " + i + "; let d" + i + " = n; n";
      results.add(pool.submit(() -> obliq.eval(program)));
    }
    for (int i = 0; i < results.size(); i++) {
      assertThat(Await.result(results.get(i))).isEqualTo((long) i).isEqualTo(obliq.eval("d" + i));
    }
  }

  @Test
  void javaCodeThatAPhraseCallsDefinesForThePhrasesAfterIt() {
    obliq.register("define", arguments -> obliq.eval("let x = x + 1"));
    assertThat(obliq.eval("let x = 1; sys_call(\"define\", []); x")).isEqualTo(2L);
  }

  private void assertCancellable(Runnable call) {
    CompletableFuture<ObliqException> ended = new CompletableFuture<>();
    CompletableFuture<Boolean> stillInterrupted = new CompletableFuture<>();
    begin(
            () -> {
              try {
                call.run();
              } catch (ObliqException e) {
                ended.complete(e);
              }
              return stillInterrupted.complete(Thread.currentThread().isInterrupted());
            })
        .cancel(true);
    assertThat(Await.result(ended)).hasMessageContaining("error: interrupted");
    assertThat(Await.result(stillInterrupted)).isTrue();
  }

  @Test
  void oneCallCanBeCancelledWhateverItDoes() {
    Future<Object> innocent = begin(() -> obliq.eval("stay(); 42"));
    obliq.eval("var cleanups = 0");
    obliq.register("nested", arguments -> obliq.eval("arrive(); loop end"));
    List<String> endless =
        List.of(
            "arrive(); loop end",
            "arrive(); pause(1000.0)",
            "stay()",
            "sys_call(\"nested\", [])",
            "arrive(); java_callStatic(jvm, \"Thread\", \"sleep\", [1000000])",
            "thread_within(1000.0, proc() arrive(); loop end end)");
    for (String work : endless) {
      assertCancellable(
          () ->
              obliq.eval(
                  "try loop try "
                      + work
                      + " else end end finally pause(0.03); cleanups := cleanups + 1 end"));
    }
    ObliqValue spin = (ObliqValue) obliq.eval("proc() arrive(); loop end end");
    assertCancellable(spin::apply);
    assertCancellable(spin.as(Runnable.class));
    gate.release();
    assertThat(Await.result(innocent)).isEqualTo(42L);
    assertThat(obliq.get("cleanups")).isEqualTo((long) endless.size());
  }

  @Test
  void aCallCanBeCancelledAtAnotherSite() {
    Map<String, String> environment = sandbox.cluster().environment;
    try (Obliq far = new Obliq(new SiteOptions().environment(environment));
        Obliq near = new Obliq(new SiteOptions().environment(environment))) {
      far.register("arrive", arguments -> arrive(false));
      far.eval("net_export(\"o\", \"\", {spin => meth(s) sys_call(\"arrive\", []); loop end end})");
      assertCancellable(() -> near.eval("net_import(\"o\", \"\").spin"));
    }
  }

  @Test
  void quitEndsOneTextAndExitTheSite() {
    obliq.eval("let a = 1; quit; let a = 2");
    assertThat(obliq.eval("a")).isEqualTo(1L);
    assertThatThrownBy(() -> obliq.eval("sys_exit(3)")).hasMessageContaining("status 3");
    assertThatThrownBy(() -> obliq.eval("a")).isInstanceOf(IllegalStateException.class);
  }
}
