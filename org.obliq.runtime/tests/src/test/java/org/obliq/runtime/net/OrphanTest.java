package org.obliq.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.testkit.Await;
import org.obliq.testkit.Cluster;
import org.obliq.testkit.Forwarder;
import org.obliq.testkit.Sandbox;
import org.obliq.testkit.TestSite;

/** Calls that nobody waits for any more. */
final class OrphanTest {
  /** A bank whose transfer stops halfway, in no wait that could be ended, until it is let go. */
  private static final String BANK =
      """
      var halfway = 0, go = false, callBack = "";
      let hold = proc() halfway := halfway + 1; loop if go then exit end; pause(0.01) end end;
      let bank = {serialized, a => 100, b => 0, total => meth(s) s.a + s.b end,
        transfer => meth(s, log)
          s.a := s.a - 10; hold();
          callBack := try log.note; "worked" except net_failure => "failed" end;
          s.b := s.b + 10
        end};
      net_export("bank", "", bank);
      """;

  @RegisterExtension final Sandbox sandbox = new Sandbox();
  private final Cluster cluster = sandbox.cluster("failure=2s");

  private static void awaitCalls(TestSite site, int count, boolean orphaned) {
    Await.until(
        () -> count + " calls in " + site.site.network().status(),
        () ->
            site.site.network().status().load().calls().stream()
                    .filter(call -> call.orphaned() == orphaned)
                    .count()
                == count);
  }

  @Test
  void aMethodRunsToItsEndAndItsCallsBackFail() {
    TestSite server = cluster.site("server");
    server.value(BANK);
    cluster
        .site("client")
        .value("fork(proc() net_import(\"bank\", \"\").transfer({note => ok}) end, 0);");
    server.await("halfway;", "1");
    cluster.site("client").close();
    awaitCalls(server, 1, true);
    assertThat(server.ask("(go := true; [bank.total, callBack]);")).isEqualTo("[100, \"failed\"]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          watch filled until s.items > 0 end                       | direct  | unwound
          watch filled until s.items > 0 end                       | relayed | unwound
          lock m do wait(m, filled) end                            | direct  | unwound
          active_await(proc() s.items > 0 end)                     | relayed | alerted
          thread_alertPause(1e9)                                   | direct  | alerted
          thread_within(1e9, proc() thread_alertPause(1e9) end)    | direct  | alerted
          """)
  void itsWaitsEndAndUseNothingUp(String wait, String route, String how) {
    TestSite server = cluster.site("server");
    server.value(
        """
        var stage = "";
        let filled = condition(), m = mutex();
        let queue = {serialized, items => 0, put => meth(s) s.items := s.items + 1; signal(filled) end,
          take => meth(s)
            try stage := "waiting";
              try %s; s.items := s.items - 1 except thread_alerted => stage := "alerted" end
            finally if stage is "waiting" then stage := "unwound" end end
          end};
        net_export("direct", "", queue);
        """
            .formatted(wait));
    cluster
        .site("relay")
        .value(
            "net_export(\"relayed\", \"\", {take => meth(s) net_import(\"direct\", \"\").take end});");
    cluster.site("client").value("fork(proc() net_import(\"" + route + "\", \"\").take end, 0);");
    server.await("stage;", "\"waiting\"");
    cluster.site("client").close();
    server.await("stage;", "\"" + how + "\"");
    assertThat(server.ask("(queue.put; queue.items);")).isEqualTo("1");
  }

  /** The bank's site is not cut off, and so cannot know that the first call has been given up. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "bank.total",
        "there(proc(a) here(proc(b) there(proc(c) bank.total end) end) end)"
      })
  void aLaterCallOfTheSameThreadWaitsItsTurn(String later) {
    TestSite server = cluster.site("server");
    server.value(
        "net_export(\"bank\", \"\", {serialized, total => 100, ask => meth(s, slow) slow.hold end});");
    TestSite slow = cluster.site("slow");
    slow.value(
        "var inside = false, go = false; net_export(\"slow\", \"\", {hold => meth(s) inside := true; loop if go then exit end; pause(0.01) end end});");
    cluster.site("there").value("net_exportEngine(\"there\", \"\", ok);");
    Forwarder port = sandbox.own(new Forwarder());
    cluster
        .site("relay", port::front)
        .value(
            "net_export(\"relay\", \"\", {ask => meth(s) net_import(\"bank\", \"\").ask(net_import(\"slow\", \"\")) end});");
    TestSite client = cluster.site("client");
    client.value(
        "let bank = net_import(\"bank\", \"\"), there = net_importEngine(\"there\", \"\"), here = mobile_here();");
    CompletableFuture<String> answer =
        client.begin(
            "[try net_import(\"relay\", \"\").ask except net_failure => sys_failure().cause end, "
                + later
                + "];");
    slow.await("inside;", "true");
    port.close();
    Await.until(
        "the later call to wait",
        () ->
            answer.isDone()
                || server
                    .site
                    .network()
                    .status()
                    .threads()
                    .toString()
                    .contains("waits for a mutex"));
    slow.value("go := true;");
    assertThat(Await.result(answer)).isEqualTo("[\"may have run\", 100]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mobile_move(s, far) | ok              | o.n
          locks.grab          | locks.drop      | (locks.grab; locks.drop; o.n)
          """)
  void whatItHasLockedElsewhereIsNotItsThreads(String before, String after, String later) {
    TestSite far = cluster.site("far");
    far.value(
        "let m = mutex(); net_exportEngine(\"far\", \"\", ok); net_export(\"locks\", \"\", {grab => meth(s) thread_acquire(m) end, drop => meth(s) thread_release(m) end});");
    TestSite server = cluster.site("server");
    server.value(
        """
        var inside = false, go = false;
        let far = net_importEngine("far", ""), locks = net_import("locks", "");
        net_export("o", "", {serialized, n => 0,
          work => meth(s) %s; inside := true; loop if go then exit end; pause(0.01) end; s.n := 1; %s end});
        """
            .formatted(before, after));
    TestSite client = cluster.site("client");
    client.value("let o = net_import(\"o\", \"\"), locks = net_import(\"locks\", \"\");");
    CompletableFuture<String> answer =
        client.begin(
            "[try thread_within(2.0, proc() o.work end) except thread_timeout => 0 end, "
                + later
                + "];");
    server.await("inside;", "true");
    Await.until(
        "the later call to wait",
        () ->
            answer.isDone()
                || far.site.network().status().threads().toString().contains("waits for a mutex"));
    server.value("go := true;");
    assertThat(Await.result(answer)).isEqualTo("[0, 1]");
  }

  @Test
  void aThreadStillOwnsWhatItLockedInAnEarlierCall() {
    cluster
        .site("far")
        .value(
            "let m = mutex(); net_export(\"locks\", \"\", {grab => meth(s) thread_acquire(m) end, drop => meth(s) thread_release(m) end});");
    cluster.site("relay").value("net_exportEngine(\"relay\", \"\", ok);");
    TestSite client = cluster.site("client");
    client.value(
        "let locks = net_import(\"locks\", \"\"), relay = net_importEngine(\"relay\", \"\");");
    assertThat(client.ask("(relay(proc(a) locks.grab end); locks.grab);"))
        .contains("holds the mutex already");
    assertThat(client.ask("join(fork(proc() locks.drop end, 0));"))
        .contains("does not hold the mutex");
    assertThat(client.ask("(locks.drop; locks.grab; relay(proc(a) locks.drop end));"))
        .isEqualTo("ok");
    Await.until(
        "the visitor to be forgotten", () -> cluster.site("far").site.threads().all().size() == 1);
  }
}
