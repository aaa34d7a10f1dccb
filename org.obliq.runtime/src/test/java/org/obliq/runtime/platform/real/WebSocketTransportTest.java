package org.obliq.runtime.platform.real;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.java_websocket.client.WebSocketClient;
import org.java_websocket.drafts.Draft_6455;
import org.java_websocket.handshake.ServerHandshake;
import org.java_websocket.protocols.Protocol;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Closing;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.net.transport.Listener;
import org.obliq.runtime.net.transport.Quota;
import org.obliq.runtime.net.transport.Refusal;

@Timeout(120)
final class WebSocketTransportTest {
  private static final String PROTOCOL = "echo.v1";
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Quota QUOTA = new Quota(8 << 20, 8 << 20);

  @TempDir Path folder;
  private Credentials credentials;
  private Listener listener;

  @BeforeEach
  void startEchoServer() throws IOException {
    credentials = Credentials.load(folder.resolve("ours"), false);
    listener =
        new WebSocketTransport(credentials, PATIENCE)
            .listen(new Address(Address.LOOPBACK, 0), PROTOCOL, QUOTA, 10);
    listener.start(
        caller -> {
          caller.welcome(new byte[0]);
          while (true) {
            caller.connection().send(ByteBuffer.wrap(caller.connection().receive()));
          }
        });
  }

  @AfterEach
  void stopServer() {
    listener.close();
  }

  private Connection dial(Credentials with, Supplier<Socket> sockets) throws IOException {
    return new WebSocketTransport(with, PATIENCE, sockets)
        .dial(listener.address(), PROTOCOL, QUOTA, new byte[0])
        .connection();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 125, 126, 2048, 65535, 65536, 65537, 3_000_000})
  void aMessageOfAnySizeArrivesWhole(int size) throws IOException {
    byte[] message = new byte[size];
    new Random(size).nextBytes(message);
    try (Connection connection = dial(credentials, Socket::new)) {
      connection.send(ByteBuffer.wrap(message));
      assertThat(Arrays.equals(connection.receive(), message)).isTrue();
    }
  }

  @Test
  void aWrongSecretIsRefused() {
    assertThatThrownBy(() -> dial(Credentials.load(folder.resolve("theirs"), false), Socket::new))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("same secret");
  }

  @Test
  void aRecordedHandshakeIsNoUse() throws IOException {
    List<byte[]> sent = new ArrayList<>();
    dial(
            credentials,
            () ->
                new Socket() {
                  @Override
                  public OutputStream getOutputStream() throws IOException {
                    return new java.io.FilterOutputStream(super.getOutputStream()) {
                      @Override
                      public void write(byte[] bytes, int offset, int length) throws IOException {
                        sent.add(Arrays.copyOfRange(bytes, offset, offset + length));
                        out.write(bytes, offset, length);
                      }
                    };
                  }
                })
        .close();
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), listener.address().port())) {
      socket.getOutputStream().write(sent.get(0));
      assertThat(new String(socket.getInputStream().readNBytes(12), ISO_8859_1))
          .isEqualTo("HTTP/1.1 101");
      socket.getOutputStream().write(sent.get(1));
      assertThat(new String(socket.getInputStream().readAllBytes(), ISO_8859_1))
          .contains("do not share the same secret");
    }
  }

  /** With the library's own client, which also shows that the handshake is standard WebSocket. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWebPageIsRefused(boolean fromPage) throws Exception {
    CompletableFuture<String> outcome = new CompletableFuture<>();
    Map<String, String> headers =
        fromPage
            ? Map.of("Obliq-Nonce", "n", "Origin", "http://localhost")
            : Map.of("Obliq-Nonce", "n");
    WebSocketClient client =
        new WebSocketClient(
            java.net.URI.create("ws://" + listener.address()),
            new Draft_6455(List.of(), List.of(new Protocol(PROTOCOL))),
            headers) {
          @Override
          public void onOpen(ServerHandshake handshake) {
            outcome.complete("open");
          }

          @Override
          public void onMessage(String message) {}

          @Override
          public void onClose(int code, String reason, boolean remote) {
            outcome.complete(reason);
          }

          @Override
          public void onError(Exception e) {
            outcome.complete(e.toString());
          }
        };
    client.connect();
    assertThat(outcome.get()).contains(fromPage ? "403" : "open");
    client.close();
  }

  /** Sends a request that is right but for one replacement, then a frame, and gives the answers. */
  private String talk(String part, String replacement, String frame) throws IOException {
    String request =
        """
        GET / HTTP/1.1\r
        Host: localhost\r
        Upgrade: WebSocket\r
        Connection: keep-alive, Upgrade\r
        Sec-WebSocket-Key: MDEyMzQ1Njc4OWFiY2RlZg==\r
        Sec-WebSocket-Version: 13\r
        Sec-WebSocket-Protocol: echo.v1\r
        Obliq-Nonce: n\r
        \r
        """;
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), listener.address().port())) {
      socket.getOutputStream().write(request.replace(part, replacement).getBytes(ISO_8859_1));
      StringBuilder head = new StringBuilder();
      while (head.indexOf("\r\n\r\n") < 0) {
        head.append((char) socket.getInputStream().readNBytes(1)[0]);
      }
      if (frame.isEmpty()) {
        return head.toString();
      }
      socket.getOutputStream().write(HexFormat.of().parseHex(frame));
      return HexFormat.of().formatHex(socket.getInputStream().readAllBytes());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "localhost, localhost, 101",
    "Upgrade: WebSocket, Other: x, 400",
    "Upgrade: WebSocket, Upgrade: h2c, 400",
    "'keep-alive, Upgrade', keep-alive, 400",
    "Host:, Other:, 400",
    "MDEyMzQ1Njc4OWFiY2RlZg==, c2hvcnQ=, 400",
    "MDEyMzQ1Njc4OWFiY2RlZg==, ???, 400",
    "HTTP/1.1, HTTP/1.0, 400",
    "GET, POST, 400",
    "Version: 13, Version: 8, 426"
  })
  void onlyAProperRequestIsUpgraded(String part, String replacement, int status)
      throws IOException {
    assertThat(talk(part, replacement, "")).startsWith("HTTP/1.1 " + status);
  }

  @ParameterizedTest
  @CsvSource({
    "a close is echoed, 88820000000003e9, 1001",
    "a close with no code, 888000000000, 1000",
    "an unmasked ping, 8900, 1002",
    "an unmasked message, 820141, 1002",
    "a reserved bit, c28000000000, 1002",
    "an unknown opcode, 838000000000, 1002",
    "a fragmented ping, 098000000000, 1002",
    "a stray continuation, 808000000000, 1002",
    "a text that is not UTF-8, 818100000000ff, 1007",
    "a frame too large for a greeting, 82feffff, 1009"
  })
  void aConnectionEndsWithACloseFrame(String what, String frame, int code) throws IOException {
    String answer = talk("GET", "GET", frame);
    assertThat(answer).as(what).startsWith("88");
    assertThat(Integer.parseInt(answer.substring(4, 8), 16)).as(what).isEqualTo(code);
  }

  @Test
  void silentStrangersDoNotKeepOthersOut() throws IOException {
    List<Socket> strangers = new ArrayList<>();
    try {
      for (int i = 0; i < 200; i++) {
        strangers.add(new Socket(InetAddress.getLoopbackAddress(), listener.address().port()));
      }
      dial(credentials, Socket::new).close();
      assertThat(strangers.get(0).getInputStream().read())
          .as("the oldest stranger's connection")
          .isEqualTo(-1);
    } finally {
      strangers.forEach(Closing::quietly);
    }
  }

  @Test
  void aSlowReaderHoldsItsWriterBack() throws Exception {
    int messages = 256;
    AtomicInteger sent = new AtomicInteger();
    try (Connection connection = dial(credentials, Socket::new)) {
      FutureTask<Integer> writer =
          new FutureTask<>(
              () -> {
                while (sent.get() < messages) {
                  connection.send(ByteBuffer.allocate(1 << 19));
                  sent.incrementAndGet();
                }
                return sent.get();
              });
      Carriers.background("writer", writer);
      assertThatThrownBy(() -> writer.get(3, TimeUnit.SECONDS))
          .isInstanceOf(TimeoutException.class);
      for (int i = 0; i < messages; i++) {
        assertThat(connection.receive()).hasSize(1 << 19);
      }
      assertThat(writer.get()).isEqualTo(messages);
    }
  }

  @Test
  void sitesThatStartTogetherAgreeOnOnePrivateSecret() throws IOException {
    Path shared = folder.resolve("new/place");
    List<CompletableFuture<String>> proofs =
        IntStream.range(0, 8)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> {
                          try {
                            return HexFormat.of()
                                .formatHex(
                                    Credentials.load(shared, false).sign("test", new byte[0]));
                          } catch (IOException e) {
                            throw new UncheckedIOException(e);
                          }
                        },
                        task -> Carriers.background("site", task)))
            .toList();
    assertThat(proofs.stream().map(CompletableFuture::join).distinct()).hasSize(1);
    assertThat(Files.getPosixFilePermissions(shared.resolve("secret")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    Files.setPosixFilePermissions(
        shared.resolve("secret"), PosixFilePermissions.fromString("rw-r--r--"));
    assertThatThrownBy(() -> Credentials.load(shared, false)).hasMessageContaining("chmod 600");
  }

  @ParameterizedTest
  @CsvSource({
    "host, host:7",
    "host:80, host:80",
    ":80, 127.0.0.1:80",
    "::1, [::1]:7",
    "[::1]:80, [::1]:80",
    "[::], [::]:7",
    "a:b,",
    "host:70000,",
    "two words,"
  })
  void addresses(String text, String expected) {
    if (expected == null) {
      assertThatThrownBy(() -> Address.parse(text, 7)).hasMessageContaining("HOST:PORT");
    } else {
      assertThat(Address.parse(text, 7)).hasToString(expected);
    }
  }
}
