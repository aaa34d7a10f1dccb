package org.obliq.runtime.net.site;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.ConnectException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.Limits;
import org.obliq.runtime.net.NetworkOptions;
import org.obliq.runtime.net.calls.FailureCodec;
import org.obliq.runtime.net.calls.Operation;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.peers.Lane;
import org.obliq.runtime.net.peers.Message;
import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.stream.Reader;
import org.obliq.runtime.value.FailureReport;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.LocalCell;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Shape;

/**
 * A target for Jazzer: one message, read as a request and as a failure. The site has no engine, so
 * it runs no code, and it can open no connection.
 */
public final class WireFuzzer {
  private static final Network NETWORK = start();

  private WireFuzzer() {}

  private static Network start() {
    if (System.getProperty("jdk.net.hosts.file") == null) {
      throw new IllegalStateException(
          "set jdk.net.hosts.file, so that the host names in messages are never looked up");
    }
    NetworkOptions options =
        new NetworkOptions()
            .credentials(Path.of("target", "fuzz-credentials"))
            .limits(Limits.DEFAULT.with("connections", "32").with("failure", "100ms"))
            .sockets(
                () ->
                    new Socket() {
                      @Override
                      public void connect(java.net.SocketAddress address, int timeout)
                          throws IOException {
                        throw new ConnectException();
                      }
                    });
    return new Site(new SiteOptions().network(options)).network();
  }

  public static void fuzzerTestOneInput(byte[] message) {
    List<Located> targets =
        List.of(
            new LocalObject(Shape.of(List.of("a", "b"), false, true), new Object[] {1L, Ok.OK}),
            new LocalArray(new Object[] {1L, 2L}),
            new LocalCell(1L),
            Reader.of(new byte[] {'1'}));
    for (int i = 0; i < targets.size(); i++) {
      targets.get(i).adopt(new Identity(0, i));
    }
    List<Runnable> pins = targets.stream().map(NETWORK.references.exports::pin).toList();
    Peer peer =
        NETWORK.peers.peer(
            new SiteAddress(new Identity(0, 0), "fuzzer", new Address(Address.LOOPBACK, 1)));
    Lane lane = new Lane(peer, 1, false);
    try {
      NETWORK.peers.answer(lane, new ByteReader(message));
      assertThat(
              ISO_8859_1.decode(lane.unconfirmed()).toString().contains("internal fault")
                  && !new String(message, ISO_8859_1).contains("internal fault"))
          .isFalse();
    } catch (MalformedException expected) {
      // The lane would now be closed with this reason.
    } finally {
      peer.account.forfeit();
      pins.forEach(Runnable::run);
    }
    try {
      assertThat(FailureReport.of(FailureCodec.read(new ByteReader(message), NETWORK.calls.code)))
          .isNotEmpty();
    } catch (MalformedException expected) {
      // Likewise.
    }
  }

  /** A request for each operation on each target, to start from. */
  static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (Operation operation : Operation.values()) {
      for (int target = 0; target < 4; target++) {
        byte[] graph = {3, 18, 0, 3, 0, 18, 1};
        ByteWriter out =
            Message.REQUEST
                .start()
                .u64(1)
                .count(1)
                .bool(false)
                .count(0)
                .u8(operation.number())
                .string(operation == Operation.BUILTIN ? "rd_getText" : "a")
                .bool(false);
        out.u32(graph.length)
            .raw(graph)
            .bool(true)
            .count(0)
            .count(2)
            .u8(0)
            .identity(new Identity(0, target))
            .u8(2)
            .u8(0)
            .identity(new Identity(9, 9))
            .u8(1);
        seeds.add(out.toArray());
      }
    }
    return seeds;
  }
}
