package org.obliq.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.Await;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** Looking into a running site, ending a call, and ending the site. */
final class OperatorIT {
  private static final String SERVER =
      """
      let gate = {open => false};
      net_export("gate", "", gate);
      net_export("o", "", {quick => 1, bad => meth(s) 1/0 end,
        slow => meth(s, progress)
          try sys_printText("inside\\n"); loop if progress.mayEnd then exit end; pause(0.02) end; "finished"
          finally sys_printText("left\\n") end; "finished"
        end});
      sys_printText("up\\n");
      """;

  @RegisterExtension final Sandbox sandbox = new Sandbox();
  private ObliqProcess server;
  private ObliqProcess client;

  private void startASlowCall(String... flags) {
    sandbox.nameServer();
    sandbox.write("server.obl", SERVER);
    server =
        sandbox.start(
            Stream.of(new String[] {"run"}, flags, new String[] {"server.obl"})
                .flatMap(Stream::of)
                .toArray(String[]::new));
    server.awaitOut("up");
    client = sandbox.start("--name=client");
    client.ask(
        """
        let o = net_import("o", ""), progress = {mayEnd => false};
        let explained = proc(p) try p() else let f = sys_failure(); f.cause & "/" & f.message end end;
        o.quick; o.quick; explained(proc() o.bad end);
        let call = fork(proc() explained(proc() o.slow(progress) end) end, 0);
        """);
    server.awaitOut("inside");
  }

  @Test
  void theStatusListsACallThatCanThenBeEnded() {
    startASlowCall();
    JsonObject site =
        JsonParser.parseString(sandbox.run("status", "--format", "json").out())
            .getAsJsonObject()
            .getAsJsonArray("sites")
            .get(0)
            .getAsJsonObject();
    assertThat(site.get("name").getAsString()).isEqualTo("server");
    JsonObject heap = site.getAsJsonObject("heap");
    assertThat(heap.get("usedBytes").getAsLong()).isBetween(1L, heap.get("maxBytes").getAsLong());
    assertThat(site.get("calls").toString())
        .startsWith("{\"served\":3,\"failed\":1,\"refused\":0,");
    JsonObject latency = site.getAsJsonObject("latencyMicros");
    assertThat(latency.get("p50").getAsLong()).isBetween(1L, latency.get("max").getAsLong());
    JsonObject call = site.getAsJsonArray("inProgress").get(0).getAsJsonObject();
    assertThat(call.toString())
        .contains("\"from\":\"client\",\"operation\":\"invoke slow\"", "\"orphaned\":false");
    String id = call.get("id").getAsString();
    assertThat(sandbox.run("status").out()).contains("call " + id + " from client: invoke slow");

    assertThat(sandbox.run("status", "--end", id).status()).isZero();
    assertThat(client.ask("join(call);"))
        .contains("an operator has ended this call at the site server");
    server.awaitOut("left");
    assertThat(client.ask("o.quick;")).isEqualTo("1");
    assertThat(sandbox.run("status", "--end", id).err())
        .isEqualTo("obliq: error: no call " + id + " is in progress\n");
    assertThat(sandbox.run("status", "--end", "one").status()).isEqualTo(2);
  }

  @Test
  void aSignalLetsRunningCallsEndAndTakesNoNewOnes() {
    startASlowCall("--limit=drain=5min");
    server.signal("TERM");
    Await.until(
        "a refusal",
        () ->
            client
                .ask("explained(proc() o.quick end);")
                .matches(".never ran/.*takes no new calls."));
    assertThat(client.ask("(progress.mayEnd := true; join(call));")).isEqualTo("\"finished\"");
    assertThat(server.finish().err()).isEmpty();
  }

  @Test
  void aCallThatOutlastsTheDrainIsReported() {
    startASlowCall("--limit=drain=200ms");
    server.signal("TERM");
    assertThat(server.finish().err()).contains("the site ends with 1 call unfinished");
    assertThat(client.ask("join(call);")).startsWith("\"may have run/");
  }

  @Test
  void upDrainsItsSitesToo() {
    sandbox.write(
        "server.obl",
        "net_export(\"o\", \"\", {serialized, work => meth(s) sys_printText(\"begun\\n\"); pause(3.0); sys_printText(\"done\\n\") end});");
    sandbox.write("client.obl", "net_import(\"o\", \"\").work;");
    ObliqProcess up = sandbox.start("up", "--limit=drain=5min", "server.obl", "client.obl");
    up.awaitOut("begun");
    up.signal("TERM");
    ObliqProcess.Result result = up.finish();
    assertThat(result.out()).isEqualTo("[server] begun\n[server] done\n");
    assertThat(result.err()).isEmpty();
  }
}
