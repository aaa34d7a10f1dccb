package org.obliq.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.obliq.runtime.code.Code;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.CodeWriter;
import org.obliq.runtime.codec.EncodedCode;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Quota;
import org.obliq.runtime.net.transport.Transport;
import org.obliq.runtime.platform.real.WebSocketTransport;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Mobility;
import org.obliq.testkit.Await;
import org.obliq.testkit.Cluster;
import org.obliq.testkit.Sandbox;
import org.obliq.testkit.TestSite;

/**
 * A peer that knows the secret, but does not keep to the protocol. The bytes here also pin that
 * protocol down.
 */
final class LyingPeerTest {
  private static final int RESULT = 1;
  private static final int FAILURE = 2;
  private static final int SELECT = 0;
  private static final int UPDATE = 2;
  private static final int RUN = 13;
  private static final int BUILTIN = 14;
  private static final int OBJECT = 0;
  private static final int ENGINE = 3;
  private static final int TAG_INT = 3;
  private static final int TAG_CLOSURE = 13;
  private static final int TAG_CELL = 14;
  private static final int TAG_REFERENCE = 18;

  private Cluster cluster;
  private TestSite host;
  private Identity vault;
  private Identity engine;

  @BeforeEach
  void startHost(@TempDir Path folder) {
    cluster = new Cluster(folder);
    host = cluster.site("host");
    vault =
        ((Located)
                host.value(
                    """
        let vault = {protected, n => 1, lend => meth(s, engine, p) engine(p) end, call => meth(s, o) o.visit(s) end};
        net_exportEngine("engine", "", ok);
        net_export("vault", "", vault);
        """))
            .identity();
    engine = ((Located) host.value("net_importEngine(\"engine\", \"\");")).identity();
  }

  @AfterEach
  void theHostIsUnharmed() {
    try {
      assertThat(cluster.site("honest").ask("net_import(\"vault\", \"\").n;")).isEqualTo("1");
    } finally {
      cluster.close();
    }
  }

  /**
   * Sends one request on a new lane. Its first value is the target; {@code second} is the other, if
   * any.
   */
  private ByteReader request(
      int operation,
      String name,
      Identity token,
      int kind,
      Identity target,
      ByteWriter second,
      EncodedCode code)
      throws IOException {
    SiteAddress to = host.site.network().self();
    ByteWriter hello =
        new SiteAddress(
                Identity.random(), "liar", new Address(Address.LOOPBACK, Sandbox.freePort()))
            .write(new ByteWriter())
            .identity(to.id())
            .u64(1)
            .bool(true)
            .count(0);
    ByteWriter graph =
        new ByteWriter()
            .count(second == null ? 1 : 2)
            .u8(TAG_REFERENCE)
            .count(0)
            .raw(second == null ? new byte[0] : second.toArray());
    ByteWriter message =
        new ByteWriter()
            .u8(0)
            .u64(7)
            .count(1)
            .bool(false)
            .bytes(new byte[0])
            .u8(operation)
            .string(name)
            .bool(token != null);
    if (token != null) {
      message.identity(to.id()).identity(token);
    }
    message.u32(graph.size()).raw(graph.toArray()).bool(true).count(code == null ? 0 : 1);
    if (code != null) {
      message.bytes(code.bytes());
    }
    message.count(1).u8(kind).identity(target).u8(2);
    Transport transport = new WebSocketTransport(cluster.credentials(), Await.PATIENCE);
    try (Connection connection =
        transport
            .dial(to.address(), "obliq-site.v1", new Quota(1 << 20, 1 << 20), hello.toArray())
            .connection()) {
      connection.send(message.view());
      return new ByteReader(connection.receive());
    }
  }

  private static String failureText(ByteReader reply) {
    assertThat(reply.u8()).isEqualTo(FAILURE);
    reply.bool();
    reply.bytes();
    reply.u8();
    return reply.string() + ": " + reply.string();
  }

  @Test
  void anHonestRequestIsAnswered() throws IOException {
    ByteReader reply = request(SELECT, "n", null, OBJECT, vault, null, null);
    assertThat(reply.raw(reply.remaining()))
        .containsExactly(RESULT, 0, 0, 0, 0, 0, 3, 1, TAG_INT, 2, 1, 0, 0);
  }

  @Test
  void anIdentityCannotBeGuessed() throws IOException {
    assertThat(
            failureText(
                request(
                    SELECT,
                    "n",
                    null,
                    OBJECT,
                    new Identity(vault.high(), vault.low() + 1),
                    null,
                    null)))
        .startsWith("net_failure");
  }

  @Test
  void claimingToBeTheObjectIsNoUse() throws IOException {
    assertThat(
            failureText(
                request(
                    UPDATE,
                    "n",
                    vault,
                    OBJECT,
                    vault,
                    new ByteWriter().u8(TAG_INT).integer(9),
                    null)))
        .contains("a protected object");
  }

  @Test
  void aClaimEndsWithTheEngineCallThatItCameWith() {
    AtomicReference<Object> kept = new AtomicReference<>();
    Library liar = new Library("liar", "Replays a thread's self.");
    liar.procedure(
        "keep",
        "(): Bool",
        "",
        a -> kept.updateAndGet(old -> a.thread().self) instanceof Mobility.Proof);
    liar.action("replay", "(): Ok", "", a -> a.thread().self = kept.get());
    TestSite site = cluster.site("liar", options -> options.library(liar));
    site.value(
        "let vault = net_import(\"vault\", \"\"); let keeper = {p => proc(a) liar_keep() end};");
    assertThat(site.ask("vault.lend(mobile_here(), proc(a) vault.n := 1; (keeper.p)(a) end);"))
        .isEqualTo("true");
    assertThat(site.ask("(liar_replay(); vault.n := 9);")).contains("a protected object");
    assertThat(site.ask("vault.call({visit => meth(me, s) liar_replay(); s.n := 9 end});"))
        .contains("a protected object");
  }

  @Test
  void onlyBuiltInsThatAreDeclaredSoRunForOthers() throws IOException {
    assertThat(failureText(request(BUILTIN, "sys_copy", null, OBJECT, vault, null, null)))
        .contains("does not run 'sys_copy' for others");
  }

  @Test
  void aVariableCannotBePassedOffAsAValue() {
    assertThatThrownBy(
            () ->
                request(
                    UPDATE, "n", null, OBJECT, vault, new ByteWriter().u8(TAG_CELL).u8(0), null))
        .hasMessageContaining("a variable in the wrong place");
  }

  @Test
  void codeCannotNameWhatItDoesNotCapture() throws IOException {
    Position at = new Position(Source.of("forged", ""), 1, 1);
    Term.Sequence body = new Term.Sequence(at, List.of(new Term.Name(at, "fileSys")));
    EncodedCode code =
        new EncodedCode(
            CodeWriter.write(
                new Code(
                    "",
                    new Term.Function(at, false, List.of(new Term.Binder(at, "a")), body),
                    List.of())));
    assertThat(
            failureText(
                request(
                    RUN,
                    "",
                    null,
                    ENGINE,
                    engine,
                    new ByteWriter().u8(TAG_CLOSURE).identity(code.hash()),
                    code)))
        .contains("'fileSys' is not defined");
  }
}
