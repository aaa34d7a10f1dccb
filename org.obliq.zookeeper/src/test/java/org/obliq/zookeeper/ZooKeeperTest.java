package org.obliq.zookeeper;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.apache.curator.framework.CuratorFramework;
import org.apache.curator.framework.CuratorFrameworkFactory;
import org.apache.curator.retry.RetryForever;
import org.apache.curator.test.InstanceSpec;
import org.apache.curator.test.TestingCluster;
import org.apache.curator.test.TestingZooKeeperServer;
import org.apache.zookeeper.KeeperException;
import org.apache.zookeeper.ZooKeeper;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.embed.Obliq;
import org.obliq.runtime.net.Limits;
import org.obliq.runtime.net.NetworkOptions;
import org.obliq.runtime.net.names.NameService;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.value.Identity;

/** Sites on a real ensemble of three servers. */
@Timeout(180)
final class ZooKeeperTest {
  private static TestingCluster ensemble;

  @TempDir Path home;
  private final String root = "/shared/" + Identity.random();
  private final List<AutoCloseable> opened = new ArrayList<>();

  @BeforeAll
  static void startEnsemble() throws Exception {
    ensemble =
        new TestingCluster(
            Stream.generate(
                    () ->
                        new InstanceSpec(
                            null,
                            -1,
                            -1,
                            -1,
                            true,
                            -1,
                            1000,
                            -1,
                            Map.of("clientPortAddress", "127.0.0.1"),
                            "127.0.0.1"))
                .limit(3)
                .toList());
    ensemble.start();
  }

  @AfterAll
  static void stopEnsemble() throws IOException {
    ensemble.close();
  }

  @AfterEach
  void closeSites() throws Exception {
    for (AutoCloseable one : opened) {
      one.close();
    }
  }

  private String serverText() {
    return "zk://" + ensemble.getConnectString() + root;
  }

  private Obliq site(String name, Path folder) {
    Obliq site =
        new Obliq(
            new SiteOptions()
                .name(name)
                .environment(Map.of("HOME", folder.toString(), "OBLIQ_NAMESERVER", serverText()))
                .network(new NetworkOptions().limits(Limits.DEFAULT.with("failure", "20s"))));
    opened.add(site);
    return site;
  }

  private ZooKeeperSession session(String name) throws IOException {
    SiteAddress address =
        new SiteAddress(Identity.random(), name, new Address(Address.LOOPBACK, 1));
    NameService session =
        new ZooKeeperProvider()
            .open(serverText(), address, Credentials.load(home, false), Duration.ofSeconds(4));
    opened.add(session);
    return (ZooKeeperSession) session;
  }

  private static boolean leads(TestingZooKeeperServer server) {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), server.getInstanceSpec().getPort())) {
      socket.getOutputStream().write("srvr".getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8).contains("Mode: leader");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The class's time-out ends a wait that never comes true. */
  private static void await(Callable<Boolean> condition) throws Exception {
    while (true) {
      try {
        if (condition.call()) {
          return;
        }
      } catch (IOException | KeeperException stillRecovering) {
        // Then look again.
      }
      Thread.sleep(50);
    }
  }

  @Test
  void namesAndMembersOutliveTheLeader() throws Exception {
    Obliq server = site("server", home);
    Obliq client = site("client", home);
    server.eval("net_export(\"a/b .\", \"\", {v => 1})");
    assertThat(client.eval("net_import(\"a/b .\", \"" + serverText() + "\").v")).isEqualTo(1L);

    TestingZooKeeperServer leader =
        ensemble.getServers().stream().filter(ZooKeeperTest::leads).findFirst().orElseThrow();
    leader.kill();
    try {
      server.eval("net_exportEngine(\"later\", \"\", 2)");
      assertThat(
              client.eval(
                  "net_import(\"a/b .\", \"\").v + net_importEngine(\"later\", \"\")(proc(n) n end)"))
          .isEqualTo(3L);
      assertThat(client.eval("text_implode(' ', site_list(\"\"))")).isEqualTo("client server");
      server.close();
      assertThat(
              client.eval(
                  "try net_import(\"a/b .\", \"\") except net_failure => text_implode(' ', site_list(\"\")) end"))
          .isEqualTo("client");
    } finally {
      leader.restart();
    }
  }

  @Test
  void ofTwoClaimsOneWinsUntilItsSiteEnds() throws Exception {
    Obliq left = site("left", home);
    Obliq right = site("right", home);
    String claims = "array_gen(20, proc(i) net_claim(\"seat\" & text_fromInt(i), \"\", {}) end)";
    CompletableFuture<Object> leftWins =
        CompletableFuture.supplyAsync(() -> left.eval("let won = " + claims));
    right.eval("let won = " + claims);
    leftWins.get();
    for (int i = 0; i < 20; i++) {
      assertThat(left.eval("won[" + i + "]")).isNotEqualTo(right.eval("won[" + i + "]"));
    }
    assertThat(left.eval("net_claim(\"chair\", \"\", {who => 1})")).isEqualTo(true);
    assertThat(right.eval("net_claim(\"chair\", \"\", {who => 2})")).isEqualTo(false);
    left.close();
    assertThat(right.eval("net_claim(\"chair\", \"\", {who => 3})")).isEqualTo(true);
    assertThat(right.eval("net_import(\"chair\", \"\").who")).isEqualTo(3L);
  }

  @Test
  void aNameFollowsItsObject() {
    Obliq old = site("old", home);
    site("fresh", home).eval("net_exportEngine(\"fresh\", \"\", ok)");
    old.eval(
        "mobile_move(net_export(\"rover\", \"\", {at => meth(s) site_name end}), net_importEngine(\"fresh\", \"\"))");
    old.close();
    assertThat(site("late", home).eval("net_import(\"rover\", \"\").at")).isEqualTo("fresh");
  }

  @Test
  void aSiteRegistersAgainAfterAnExpiryUnlessItsNameWasTaken() throws Exception {
    ZooKeeperSession first = session("first");
    ZooKeeperSession second = session("second");
    CountDownLatch replaced = new CountDownLatch(1);
    first.register("kept", new byte[] {1}, () -> {});
    first.register("taken", new byte[] {2}, replaced::countDown);
    second.register("taken", new byte[] {3}, () -> {});
    replaced.await();

    ZooKeeper expiring = first.client().getZookeeperClient().getZooKeeper();
    long old = expiring.getSessionId();
    String site = "/sites/" + second.names().get("kept").id();
    expiring.getTestable().injectSessionExpiration();
    for (String node : List.of("/names/nkept", site)) {
      await(
          () ->
              Optional.ofNullable(second.client().checkExists().forPath(root + node))
                  .filter(stat -> stat.getEphemeralOwner() != old)
                  .isPresent());
    }
    assertThat(second.lookUp("kept")).containsExactly(1);
    assertThat(first.lookUp("taken")).containsExactly(3);
    assertThat(second.sites())
        .extracting(SiteAddress::name)
        .containsExactlyInAnyOrder("first", "second");
  }

  @Test
  void strangersCanNeitherReadNorChangeNames() throws Exception {
    site("server", home).eval("net_export(\"o\", \"\", {})");
    assertThatThrownBy(
            () -> site("stranger", home.resolve("other")).eval("net_import(\"o\", \"\")"))
        .hasMessageContaining("net_failure")
        .hasMessageContaining("another secret");
    try (CuratorFramework stranger =
        CuratorFrameworkFactory.newClient(ensemble.getConnectString(), new RetryForever(100))) {
      stranger.start();
      assertThatThrownBy(() -> stranger.getData().forPath(root + "/names/no"))
          .isInstanceOf(KeeperException.NoAuthException.class);
      assertThatThrownBy(() -> stranger.delete().forPath(root + "/names/no"))
          .isInstanceOf(KeeperException.NoAuthException.class);
    }
  }

  @Test
  void aMalformedTextAndAnAbsentEnsembleAreExplained() throws IOException {
    assertThatThrownBy(() -> site("s", home).eval("net_import(\"o\", \"zk://nopath\")"))
        .hasMessageContaining("zk://HOST:PORT");
    SiteAddress address = new SiteAddress(Identity.random(), "s", new Address(Address.LOOPBACK, 1));
    Credentials credentials = Credentials.load(home, false);
    assertThatThrownBy(
            () ->
                new ZooKeeperProvider()
                    .open(
                        "zk://127.0.0.1:" + InstanceSpec.getRandomPort() + "/x",
                        address,
                        credentials,
                        Duration.ofSeconds(1)))
        .hasMessage("the ensemble does not answer");
  }
}
