package org.obliq.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.testkit.Await;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** Real processes that are killed or frozen. */
final class CrashIT {
  private static final String FAILURE_TIME = "--limit=failure=4s";
  private static final String SERVICE =
      """
      let m = mutex(), gate = {serialized, entered => 0, block => meth(s) thread_alertPause(1e9) end};
      var calls = 0;
      net_export("service", "", {gate => gate, v => 1, grab => meth(s) thread_acquire(m) end, block => meth(s) calls := calls + 1; gate.block end});
      """;

  @RegisterExtension final Sandbox sandbox = new Sandbox();
  private ObliqProcess server;
  private ObliqProcess client;

  @BeforeEach
  void startSites() {
    sandbox.nameServer();
    server = sandbox.start(FAILURE_TIME);
    client = sandbox.start(FAILURE_TIME);
    server.ask(SERVICE);
    client.ask("let s = net_import(\"service\", \"\");");
  }

  private void blockInACall() {
    client.ask(
        "s.grab; let call = fork(proc() try s.block except net_failure => \"failed\" end end, 0);");
    Await.until("the call to arrive", () -> server.ask("calls;").equals("1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"KILL", "STOP"})
  void theMutexesOfALostCallerAreReleased(String signal) {
    blockInACall();
    client.signal(signal);
    assertThat(server.ask("lock m do gate.entered end;")).isEqualTo("0");
    assertThat(server.err()).isEmpty();
  }

  @Test
  void aCallToAKilledSiteFailsWithoutWaitingAndNeverRan() {
    ObliqProcess patient = sandbox.start("--limit=failure=10min");
    patient.ask("let s = net_import(\"service\", \"\"); s.v;");
    server.kill();
    assertThat(
            patient.ask(
                "(net_awaitLoss(s); try s.v except net_failure => sys_failure().cause end);"))
        .isEqualTo("\"never ran\"");
  }

  @Test
  void aTimeLimitDoesNotWaitForAFrozenSite() {
    ObliqProcess patient = sandbox.start("--limit=failure=10min");
    patient.ask("let s = net_import(\"service\", \"\"); s.v;");
    server.signal("STOP");
    assertThat(
            patient.ask("try thread_within(0.2, proc() s.v end) except thread_timeout => 0 end;"))
        .isEqualTo("0");
    server.signal("CONT");
    assertThat(patient.ask("s.v;")).isEqualTo("1");
  }

  @Test
  void aFrozenSiteFailsCallsAndServesAgainWhenThawed() {
    // On the top level's own thread, so that its next call meets the one that it gave up.
    client.send("try s.block except net_failure => \"failed\" end;\n");
    Await.until("the call to arrive", () -> server.ask("calls;").equals("1"));
    server.signal("STOP");
    client.awaitOut("\"failed\"\n");
    assertThat(client.ask("try s.v except net_failure => 0 end;")).isEqualTo("0");
    server.signal("CONT");
    assertThat(client.ask("[s.v, s.gate.entered];")).isEqualTo("[1, 0]");
    assertThat(server.ask("calls;")).isEqualTo("1");
  }

  @Test
  void referencesToARestartedSiteFailCleanly() {
    blockInACall();
    Matcher port =
        Pattern.compile("\"service\" from main at (\\S+)").matcher(sandbox.run("status").out());
    assertThat(port.find()).isTrue();
    server.kill();
    assertThat(client.ask("join(call);")).isEqualTo("\"failed\"");
    sandbox.start("--listen", port.group(1)).ask(SERVICE);
    client.ask("s.v;");
    client.awaitErr("another site listens in its place");
    assertThat(client.ask("net_import(\"service\", \"\").v;")).isEqualTo("1");
  }

  @Test
  void anAgentOutlivesTheSiteThatSentIt() {
    server.ask("let post = {go => false, stage => 0}; net_exportEngine(\"engine\", \"\", post);");
    client.send(
        "net_importEngine(\"engine\", \"\")(proc(post) post.stage := 1; loop if post.go then exit end; pause(0.05) end; post.stage := 2 end);\n");
    Await.until("the agent to arrive", () -> server.ask("post.stage;").equals("1"));
    client.kill();
    server.ask("pause(1.5); post.go := true;");
    Await.until("the agent to finish", () -> server.ask("post.stage;").equals("2"));
  }

  @Test
  void aCheckpointIsWholeAfterAKillAtAnyMoment() {
    String stable =
        """
        net_export("ledger", "", stable_open(fileSys, "ledger", proc()
          {serialized, n => 0, rows => array_new(20000, 0),
           step => meth(s) s.n := s.n + 1; s.rows := array_new(20000, s.n); stable_checkpoint(s); s.n end,
           whole => meth(s) (s.rows[0] is s.n) and (s.rows[19999] is s.n) end}
        end));
        """;
    server.ask(stable);
    client.ask("let ledger = net_import(\"ledger\", \"\"); var confirmed = 0;");
    Random moments = new Random(5);
    for (int round = 0; round < 4; round++) {
      client.ask(
          "confirmed := ledger.step; let writer = fork(proc() try loop confirmed := ledger.step end except net_failure => ok end end, 0);");
      Carriers.sleep(moments.nextInt(150));
      server.kill();
      client.ask("join(writer);");
      server = sandbox.start(FAILURE_TIME);
      server.ask(stable);
      assertThat(client.ask("[ledger.whole, (ledger.n - confirmed) <= 1, ledger.n >= confirmed];"))
          .as("%s", client)
          .isEqualTo("[true, true, true]");
    }
  }
}
