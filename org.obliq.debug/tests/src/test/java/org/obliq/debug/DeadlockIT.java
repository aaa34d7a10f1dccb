package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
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
          main (client) waits at client to join thread 2 (client)
          thread 2 (client) waits at server for the object {serve, ask}, held by thread 1 (client)
          thread 1 (client) waits at client for a mutex, held by main (client)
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
        .contains("thread 1 (client) waits at client for a mutex, held by main (client)");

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
}
