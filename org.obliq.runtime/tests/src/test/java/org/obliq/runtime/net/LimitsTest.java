package org.obliq.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obliq.runtime.library.Authority;
import org.obliq.testkit.Await;
import org.obliq.testkit.Cluster;
import org.obliq.testkit.TestSite;

/** Past a limit the sender is told why, and the site goes on serving. */
final class LimitsTest {
  @TempDir Path folder;
  private Cluster cluster;

  @AfterEach
  void stopSites() {
    cluster.close();
  }

  private TestSite clientOfServerWith(String limit, String value) {
    cluster = new Cluster(folder);
    cluster
        .site("server", options -> options.network().limits(Limits.DEFAULT.with(limit, value)))
        .value(
            """
        let gate = {serialized, open => false, inside => 0, pass => meth(s) s.inside := s.inside + 1; active_await(proc() s.open end) end};
        net_exportEngine("engine", "", gate);
        """);
    TestSite client = cluster.site("client");
    client.value("let there = net_importEngine(\"engine\", \"\");");
    return client;
  }

  private static void assertRefused(TestSite client, String phrase, String... reason) {
    assertThat(client.ask(phrase)).contains(reason);
    assertThat(client.ask("there(proc(gate) 1 end);")).isEqualTo("1");
  }

  @Test
  void aMessageIsMeasuredWithAllItsFragments() {
    TestSite client = clientOfServerWith("message", "200k");
    client.value(
        "let send = proc(n) let t = text_new(n, 'x'), o = {}; there(proc(gate) o; text_length(t) end) end;");
    assertRefused(client, "send(5000000);", "net_failure", "over the limit of 204800 bytes");
    assertThat(client.site.network().status().exports())
        .as("what the refused message referred to")
        .isZero();
    assertThat(client.ask("send(150000);")).isEqualTo("150000");
  }

  @Test
  void aReplyIsMeasuredToo() {
    clientOfServerWith("calls", "10");
    TestSite small =
        cluster.site(
            "small", options -> options.network().limits(Limits.DEFAULT.with("message", "64k")));
    small.value("let there = net_importEngine(\"engine\", \"\");");
    assertRefused(
        small,
        "there(proc(gate) text_new(1000000, 'x') end);",
        "net_failure",
        "over the limit of 65536 bytes");
  }

  @Test
  void queuedBytes() {
    assertRefused(
        clientOfServerWith("queued", "256k"),
        "(let t = text_new(1000000, 'x'); there(proc(gate) text_length(t) end));",
        "being received are over the limit");
  }

  @Test
  void nesting() {
    assertRefused(
        clientOfServerWith("nesting", "10"),
        "{go => meth(me) there(proc(gate) me.go end) end}.go;",
        "nest more than 10 deep, the limit of the site server");
  }

  @ParameterizedTest
  @CsvSource({"calls, 4, limit of 4 calls", "connections, 5, limit of 5 connections"})
  void concurrency(String limit, String value, String reason) {
    TestSite client = clientOfServerWith(limit, value);
    TestSite server = cluster.site("server");
    // The fifth connection is the heartbeat's.
    Await.until(
        "the heartbeat", () -> server.site.network().status().peers().get(0).connections() == 2);
    client.value(
        "let waiting = array_gen(4, proc(i) fork(proc() there(proc(gate) gate.pass end) end, 0) end);");
    server.await("gate.inside;", "4");
    assertThat(client.ask("there(proc(gate) 1 end);")).contains("net_failure", reason);
    assertThat(
            client.ask(
                "try there(proc(gate) 1 end) except net_failure => sys_failure().cause end;"))
        .isEqualTo("\"overload\"");
    server.value("gate.open := true;");
    assertThat(client.ask("(foreach t in waiting do join(t) end; there(proc(gate) 1 end));"))
        .isEqualTo("1");
  }

  @Test
  void threadsOfVisitors() {
    assertRefused(
        clientOfServerWith("threads", "20"),
        "there(proc(gate) loop fork(proc() gate.pass end, 0) end end);",
        "have forked 20 threads here");
  }

  @Test
  void theBudgetCountsRunningButNotWaiting() {
    TestSite client = clientOfServerWith("budget", "1s");
    assertRefused(
        client,
        "there(proc(gate) loop try loop end else end end end);",
        "error: the visit has used up its 1000 ms");
    assertThat(
            client.ask(
                "try there(proc(gate) join(fork(proc() try loop end finally loop end end end, 0)) end) else \"trapped at home\" end;"))
        .isEqualTo("\"trapped at home\"");
    assertThat(client.ask("there(proc(gate) pause(1.5); 2 end);")).isEqualTo("2");
  }

  @Test
  void aLongCallOutlastsTheFailureTime() {
    cluster =
        new Cluster(
            folder, options -> options.network().limits(Limits.DEFAULT.with("failure", "2s")));
    cluster.site("server").value("net_exportEngine(\"engine\", \"\", ok);");
    assertThat(
            cluster
                .site("client")
                .ask("(var x = 1; net_importEngine(\"engine\", \"\")(proc(a) pause(5.0); x end));"))
        .isEqualTo("1");
  }

  @Test
  void aHostCanAllowAuthority() {
    cluster = new Cluster(folder);
    cluster
        .site("server", options -> options.allowVisitors(Authority.ENVIRONMENT))
        .value("net_exportEngine(\"engine\", \"\", ok);");
    assertThat(
            cluster
                .site("client")
                .ask(
                    "net_importEngine(\"engine\", \"\")(proc(a) [sys_getEnvVar(\"HOME\") isnot \"\", try sys_paramCount else ~1 end] end);"))
        .isEqualTo("[true, ~1]");
  }
}
