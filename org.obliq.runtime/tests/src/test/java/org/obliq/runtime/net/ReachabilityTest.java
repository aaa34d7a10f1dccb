package org.obliq.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.net.names.NameServer;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.testkit.Await;
import org.obliq.testkit.Cluster;
import org.obliq.testkit.Forwarder;
import org.obliq.testkit.Sandbox;
import org.obliq.testkit.TestSite;

/** Only a site that has ended, or has been silent for long enough, is taken for dead. */
final class ReachabilityTest {
  private static final String SERVER =
      """
      var calls = 0, go = false, kept = ok;
      net_export("o", "", {make => meth(s) {x => "still there"} end, keep => meth(s, o) kept := o end,
        hold => meth(s) calls := calls + 1; loop if go then exit end; pause(0.01) end; calls end});
      """;

  @RegisterExtension final Sandbox sandbox = new Sandbox();
  private final Forwarder port = sandbox.own(new Forwarder());

  private static TestSite client(Cluster cluster, Consumer<SiteOptions> configure) {
    TestSite client = cluster.site("client", configure);
    client.value("let o = net_import(\"o\", \"\");");
    return client;
  }

  private static Consumer<SiteOptions> countingDials(AtomicInteger dials) {
    return options ->
        options
            .network()
            .sockets(
                () -> {
                  dials.incrementAndGet();
                  return new Socket(Proxy.NO_PROXY);
                });
  }

  @Test
  void aRefusalHealsInTheMidstOfACall() {
    Cluster cluster = sandbox.cluster("failure=60s");
    TestSite server = cluster.site("server", port::front);
    server.value(SERVER);
    AtomicInteger dials = new AtomicInteger();
    CompletableFuture<String> answer = client(cluster, countingDials(dials)).begin("o.hold;");
    server.await("calls;", "1");
    port.close();
    int before = dials.get();
    Await.until("dials to be refused", () -> dials.get() > before + 3);
    port.open();
    server.value("go := true;");
    assertThat(Await.result(answer)).isEqualTo("1");
  }

  @Test
  void referencesOutlastALongRefusal() {
    Cluster cluster = sandbox.cluster("failure=1s");
    Forwarder clientsPort = sandbox.own(new Forwarder());
    TestSite server = cluster.site("server", port::front);
    server.value(SERVER);
    TestSite client = client(cluster, clientsPort::front);
    client.value("let mine = o.make; o.keep({});");
    port.close();
    clientsPort.close();
    server.value("net_awaitLoss(kept); pause(2.0);");
    assertThat(client.ask("try mine.x except net_failure => sys_failure().cause end;"))
        .isEqualTo("\"never ran\"");
    port.open();
    client.await("mine.x;", "\"still there\"");
  }

  @Test
  void aLiveConnectionOutweighsARefusedDial() {
    Cluster cluster = sandbox.cluster("failure=3s");
    TestSite server = cluster.site("server", port::front);
    server.value(SERVER);
    TestSite client = client(cluster, options -> {});
    client.value("let first = fork(proc() o.hold end, 0);");
    server.await("calls;", "1");
    Await.until(
        "the heartbeat", () -> server.site.network().status().peers().get(0).connections() == 2);
    port.refuse();
    assertThat(client.ask("o.make.x;"))
        .as("over a connection that the server opens")
        .isEqualTo("\"still there\"");
    server.value("go := true;");
    assertThat(client.ask("join(first);")).isEqualTo("1");
  }

  @Test
  void aCutInATlsHandshakeHeals() throws IOException {
    Credentials.create(sandbox.folder.resolve(".config/obliq"));
    Cluster cluster = sandbox.cluster();
    cluster.site("server", port::front).value(SERVER);
    port.toCut.set(3);
    assertThat(client(cluster, options -> {}).ask("o.make.x;")).isEqualTo("\"still there\"");
    assertThat(port.toCut).hasValue(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"refused", "unanswered", "another site"})
  void aSiteThatCannotBeDialledIsCalledBackLater(String atItsAddress) throws IOException {
    Cluster cluster = sandbox.cluster("failure=3s");
    TestSite server = cluster.site("server");
    server.value(SERVER);
    Address address =
        switch (atItsAddress) {
          case "refused" -> new Address(Address.LOOPBACK, Sandbox.freePort());
          case "another site" -> server.site.network().self().address();
          default ->
              new Address(
                  Address.LOOPBACK,
                  sandbox
                      .own(new ServerSocket(0, 100, InetAddress.getLoopbackAddress()))
                      .getLocalPort());
        };
    TestSite client = cluster.site("client", options -> options.network().advertise(address));
    client.value(
        "var ticks = 0; net_import(\"o\", \"\").keep({serialized, tick => meth(s) ticks := ticks + 1 end});");
    Await.until(
        "the client to drop its own reference",
        () -> client.site.network().status().peers().get(0).held() == 0);
    assertThat(
            server.ask(
                "(pause(4.0); foreach t in array_gen(8, proc(i) fork(proc() kept.tick end, 0) end) do join(t) end);"))
        .isEqualTo("ok");
    assertThat(client.ask("ticks;")).isEqualTo("8");
    server.value("kept := ok;");
    Await.until("the release to get there", () -> client.site.network().status().exports() == 0);
  }

  @Test
  void aNameOutlastsACutToItsServer() throws IOException {
    Cluster cluster = sandbox.cluster();
    sandbox.own(NameServer.start(port.inner, cluster.credentials(), 10, Duration.ofMinutes(5)));
    TestSite holder = cluster.site("holder");
    TestSite rival = cluster.site("rival");
    assertThat(holder.ask("net_claim(\"n\", \"" + port.outer + "\", {});")).isEqualTo("true");
    port.close();
    String claim = "net_claim(\"n\", \"" + port.inner + "\", {});";
    assertThat(rival.ask(claim)).isEqualTo("false");
    CompletableFuture<String> listed = holder.begin("site_list(\"" + port.outer + "\");");
    port.open();
    assertThat(Await.result(listed)).isEqualTo("[\"holder\", \"rival\"]");
    holder.close();
    assertThat(rival.ask(claim)).isEqualTo("true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"net_import(\"o\", \"SILENT\")", "net_import(\"o\", \"\")", "o.x"})
  void anInterruptEndsAWaitForASilentPort(String phrase) throws IOException {
    Cluster cluster = sandbox.cluster("failure=10min");
    cluster.site("server", port::front).value(SERVER);
    TestSite client = client(cluster, options -> {});
    port.close();
    sandbox.own(new ServerSocket(port.outer.port(), 100, InetAddress.getLoopbackAddress()));
    TestSite waiting = phrase.equals("o.x") ? client : cluster.site("newcomer");
    CompletableFuture<String> answer =
        waiting.begin(phrase.replace("SILENT", port.outer.toString()) + ";");
    Await.until("the wait", () -> waiting.thread.waitingFor() != null);
    waiting.thread.abort("interrupted");
    assertThat(Await.result(answer)).contains("error: interrupted");
  }
}
