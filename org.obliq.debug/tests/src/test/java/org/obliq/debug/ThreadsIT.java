package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** No thread slips away, and threads stop singly or together as asked. */
class ThreadsIT extends DapFixture {
  private static final String THREE =
      """
      let threads = array_gen(3, proc(i) fork(proc()
        let mine = i;
        mine
      end, 0) end);
      foreach thread in threads do join(thread) end;
      """;

  @Test
  void aSiteWaitsForItsThreadThatIsStoppedAtAnother() {
    sandbox.write("server.obl", ENGINE);
    sandbox.write(
        "client.obl",
        """
        var go = false;
        fork(proc() net_importEngine("engine", "")(proc(arg)
          sys_printText("there\\n")
        end) end, 0);
        loop if go then exit end; pause(0.01) end;
        """);
    dap.breakAt("client.obl", 3);
    dap.launch("server.obl", "client.obl");
    Stopped at = dap.stop("breakpoint");
    at.evaluate(0, "@client go := true");
    dap.awaitOutput("The site client has run its program.");
    assertThat(at.stack())
        .containsExactly("proc @ server client.obl:3", "proc @ client client.obl:2");
    assertThat(at.step("stepOut").top()).isEqualTo("proc @ client client.obl:2");
    at.resume();
    assertThat(dap.exitCode()).isZero();
  }

  @Test
  void singleThreadDecidesWhoGoesOn() {
    sandbox.write("a.obl", THREE);
    dap.breakAt("a.obl", 2);
    dap.launch("a.obl");
    List<Stopped> threads =
        List.of(dap.stop("breakpoint"), dap.stop("breakpoint"), dap.stop("breakpoint"));
    assertThat(threads)
        .allSatisfy(
            one ->
                assertThat(dap.threads().get(one.thread))
                    .isEqualTo("thread " + one.thread + " (a)"));
    assertThat(threads.get(0).step("next").top()).endsWith("a.obl:3");
    assertThat(threads.get(1).top()).endsWith("a.obl:2");
    assertThat(
            dap.ask("continue", Map.of("threadId", threads.get(0).thread, "singleThread", true))
                .toString())
        .contains("false");

    dap.ask("next", Map.of("threadId", threads.get(1).thread));
    assertThat(dap.event("continued").toString()).contains("\"allThreadsContinued\":true");
    assertThat(dap.stop("step").thread).isEqualTo(threads.get(1).thread);
    assertThat(dap.ask("continue", Map.of("threadId", threads.get(1).thread)).toString())
        .contains("true");
    assertThat(dap.exitCode()).isZero();
  }

  @Test
  void aStepThatNeedsAStoppedThreadEndsAndSaysSo() {
    sandbox.write("a.obl", "let t = fork(proc()\n  1\nend, 0);\njoin(t);\nok;\n");
    dap.breakAt("a.obl", 2, 4);
    dap.launch("a.obl");
    Stopped main =
        Stream.of(dap.stop("breakpoint"), dap.stop("breakpoint"))
            .filter(one -> one.thread == 1)
            .findFirst()
            .orElseThrow();
    main.go("next");
    assertThat(dap.stop("pause").event.toString())
        .contains("waits at a to join thread 2 (a), and only a stopped thread");
  }

  @Test
  void inAllStopModeEverySiteHaltsAndGoesOnTogether() {
    sandbox.write(
        "server.obl",
        """
        var ticks = 0;
        fork(proc() loop ticks := ticks + 1 end end, 0);
        net_export("clock", "", {read => meth(s) ticks end});
        """);
    sandbox.write(
        "client.obl",
        """
        let clock = net_import("clock", "");
        let seen = clock.read;
        loop if clock.read > (seen + 100000) then exit end end;
        loop ok end;
        """);
    dap.breakAt("client.obl", 3);
    dap.start(
        "launch",
        Map.of(
            "programs",
            List.of("server.obl", "client.obl"),
            "cwd",
            sandbox.folder.toString(),
            "allStop",
            true));
    Stopped at = dap.stop("breakpoint");
    assertThat(at.event.get("allThreadsStopped").getAsBoolean()).isTrue();
    assertThat(at.evaluate(0, "@server (let before = ticks; pause(0.05); ticks - before)"))
        .isEqualTo("0");
    assertThat(dap.ask("stackTrace", Map.of("threadId", dap.thread("thread 2"))).toString())
        .contains("server.obl");
    at = at.step("next");
    assertThat(at.top()).endsWith("client.obl:4");
    assertThat(at.evaluate(0, "@server (let before = ticks; pause(0.05); ticks - before)"))
        .isEqualTo("0");
  }

  @Test
  void pausesAllThreads() {
    sandbox.write(
        "a.obl",
        "fork(proc() loop ok end end, 0);\nfork(proc() pause(1000.0) end, 0);\nloop ok end;\n");
    dap.launch("a.obl");
    dap.thread("thread 3");
    dap.ask("obliq/pauseAll", Map.of());
    assertThat(
            List.of(dap.stop("pause").thread, dap.stop("pause").thread, dap.stop("pause").thread))
        .containsExactlyInAnyOrder(1, 2, 3);
  }
}
