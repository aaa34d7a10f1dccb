package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.obliq.testkit.Await;

class DeadlockIT extends DapFixture {
  @Test
  void reportsACycleOfAnObjectALockAndAJoinAcrossSites() {
    sandbox.write(
        "server.obl",
        """
        net_export("desk", "", {serialized,
          serve => meth(self, client) client.enter() end,
          ask => meth(self) ok end
        });
        """);
    sandbox.write(
        "client.obl",
        """
        let desk = net_import("desk", "");
        let door = mutex();
        var atDesk = false;
        let me = {enter => meth(self)
          atDesk := true;
          lock door do ok end
        end};
        lock door do
          fork(proc() desk.serve(me) end, 0);
          loop if atDesk then exit end; pause(0.01) end;
          join(fork(proc() desk.ask() end, 0))
        end;
        """);
    dap.launch("server.obl", "client.obl");
    List<Stopped> stopped =
        List.of(dap.stop("deadlock"), dap.stop("deadlock"), dap.stop("deadlock"));
    assertThat(dap.output())
        .containsOnlyOnce(
            """
        Deadlock:
          main (client) waits at client to join thread 4 (client)
          thread 4 (client) waits at server for the object {serve, ask} (made at server.obl:1), held by thread 3 (client)
          thread 3 (client) waits at client for the mutex door (made at client.obl:2), held by main (client)
        """);
    assertThat(stopped)
        .map(Stopped::stack)
        .containsExactlyInAnyOrder(
            List.of("top level @ client client.obl:11"),
            List.of("(invoke ask) @ server", "proc @ client client.obl:11"),
            List.of(
                "enter @ client client.obl:6",
                "serve @ server server.obl:2",
                "proc @ client client.obl:9"));
    assertThat(dap.threads().values())
        .contains(
            "thread 3 (client) waits at client for the mutex door (made at client.obl:2), held by main (client)");

    // The sites do not outlive an adapter that is killed.
    List<ProcessHandle> sites = dap.process.descendants().toList();
    try {
      dap.process.destroyForcibly();
      Await.until(
          "the end of the sites",
          () -> sites.stream().noneMatch(site -> site.info().command().isPresent()));
    } finally {
      sites.forEach(ProcessHandle::destroyForcibly);
    }
  }

  @Test
  void reportsAHangAndNamesWhatItsThreadsWaitFor() {
    sandbox.write(
        "box.obl",
        """
        let signals = {filled => condition(), emptied => condition()};
        let box = {serialized, full => false,
          put => meth(s) s.full := true; signal(signals.emptied) end,
          take => meth(s) watch signals.filled until s.full end; "taken" end
        };
        net_export("box", "", box);
        """);
    sandbox.write(
        "user.obl",
        """
        let box = net_import("box", "");
        let taker = fork(proc() box.take end, 0);
        sys_printText(join(taker) & "\\n");
        """);
    dap.launch("box.obl", "user.obl");
    Stopped main = dap.stop("hang");
    Stopped taker = dap.stop("hang");
    if (main.thread > taker.thread) {
      Stopped other = main;
      main = taker;
      taker = other;
    }
    assertThat(dap.output())
        .containsOnlyOnce(
            """
        Hang: every thread waits, and nothing can wake one:
          main (user) waits at user to join thread 3 (user)
          thread 3 (user) waits at box for the condition signals.filled (made at box.obl:1)
        """);
    assertThat(taker.evaluate(0, "signals.filled"))
        .isEqualTo("<a condition (made at box.obl:1), awaited by thread 3 (user)>");
    assertThat(taker.variables(taker.open(taker.scope(0, "Globals"), "signals", "filled")))
        .containsExactly("(waiter 1) = <thread 3 (user)>");
    taker.evaluate(0, "@box (box.put; signal(signals.filled))");
    dap.ask("continue", Map.of("threadId", main.thread));
    assertThat(dap.exitCode()).isZero();
    assertThat(dap.output()).contains("[user] taken");
  }

  @Test
  void aServerThatWaitsForClientsDoesNotHang() {
    sandbox.write(
        "server.obl",
        """
        let m = mutex(), c = condition();
        net_export("bell", "", {ring => meth(s) lock m do signal(c) end end});
        lock m do wait(m, c) end;
        quit;
        """);
    sandbox.write(
        "client.obl", "try net_import(\"bell\", \"\").ring except net_failure => ok end;");
    dap.launch("server.obl");
    dap.awaitOutput(
        "only something outside the debugged sites can wake one:\n  main (server) waits at server for the condition c");
    assertThat(sandbox.run("run", "client.obl").status()).isZero();
    assertThat(dap.exitCode()).isZero();
  }
}
