package org.obliq.runtime.platform.real;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.java_websocket.drafts.Draft_6455;
import org.java_websocket.enums.HandshakeState;
import org.java_websocket.enums.Role;
import org.java_websocket.exceptions.InvalidHandshakeException;
import org.java_websocket.handshake.ClientHandshake;
import org.java_websocket.handshake.HandshakeImpl1Client;
import org.java_websocket.handshake.HandshakeImpl1Server;
import org.java_websocket.handshake.Handshakedata;
import org.java_websocket.handshake.ServerHandshake;
import org.java_websocket.protocols.Protocol;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.net.transport.Quota;
import org.obliq.runtime.net.transport.Refusal;

/**
 * The HTTP upgrade, in which both ends give a nonce, and then one message each way, signed with the
 * secret over both nonces. The client proves itself first, so a stranger gets nothing to guess
 * against.
 */
final class Handshake {
  static final String BROKE = "the connection broke during its handshake";

  private static final String NONCE = "Obliq-Nonce";
  private static final String VERSION = "Sec-WebSocket-Version";
  private static final int LONGEST_HEAD = 8192;
  private static final int LONGEST_GREETING = 4096;
  private static final int SIGNATURE_SIZE = 32;
  private static final int TLS_ALERT = 0x15;

  private final WebSocket connection;
  private final Credentials credentials;
  private final String context;

  private Handshake(
      WebSocket connection,
      Credentials credentials,
      String protocol,
      String clientNonce,
      String serverNonce) {
    this.connection = connection;
    this.credentials = credentials;
    this.context = protocol + "\n" + clientNonce + "\n" + serverNonce;
  }

  WebSocket connection() {
    return connection;
  }

  static Handshake asClient(
      Socket socket, Address address, String protocol, Credentials credentials, Quota quota)
      throws IOException {
    Socket secured = secure(credentials, socket, true);
    Draft_6455 draft = draft(protocol, Role.CLIENT);
    HandshakeImpl1Client request = new HandshakeImpl1Client();
    request.setResourceDescriptor("/");
    request.put("Host", address.toString());
    request.put(NONCE, nonce());
    write(secured, draft, draft.postProcessHandshakeRequestAsClient(request));
    byte[] head = readHead(secured, 'H');
    try {
      Handshakedata response = draft.translateHandshake(ByteBuffer.wrap(head));
      if (response instanceof ServerHandshake answer
          && draft.acceptHandshakeAsClient(request, answer) == HandshakeState.MATCHED) {
        WebSocket connection =
            new WebSocket(socket, secured, Role.CLIENT, WebSocket.LARGEST_FRAME, quota);
        return new Handshake(
            connection,
            credentials,
            protocol,
            request.getFieldValue(NONCE),
            answer.getFieldValue(NONCE));
      }
    } catch (InvalidHandshakeException | RuntimeException ignored) {
      // Refused below, like any other answer that is no upgrade.
    }
    throw new Refusal("what listens there does not speak " + protocol);
  }

  static Handshake asServer(Socket socket, String protocol, Credentials credentials)
      throws IOException {
    Socket secured = secure(credentials, socket, false);
    Draft_6455 draft = draft(protocol, Role.SERVER);
    try {
      if (draft.translateHandshake(ByteBuffer.wrap(readRequest(secured, protocol)))
          instanceof ClientHandshake request) {
        if (request.hasFieldValue("Origin") || request.hasFieldValue("Sec-WebSocket-Origin")) {
          throw reject(secured, "403 Forbidden", "a web page may not connect");
        } else if (isUpgrade(request) && !request.getFieldValue(VERSION).equals("13")) {
          throw reject(
              secured,
              "426 Upgrade Required\r\n" + VERSION + ": 13",
              "use version 13 of WebSocket");
        } else if (isUpgrade(request)
            && request.hasFieldValue(NONCE)
            && draft.acceptHandshakeAsServer(request) == HandshakeState.MATCHED) {
          HandshakeImpl1Server response = new HandshakeImpl1Server();
          response.put(NONCE, nonce());
          write(secured, draft, draft.postProcessHandshakeResponseAsServer(request, response));
          WebSocket connection =
              new WebSocket(
                  socket,
                  secured,
                  Role.SERVER,
                  LONGEST_GREETING,
                  new Quota(LONGEST_GREETING, LONGEST_GREETING));
          return new Handshake(
              connection,
              credentials,
              protocol,
              request.getFieldValue(NONCE),
              response.getFieldValue(NONCE));
        }
      }
    } catch (InvalidHandshakeException | RuntimeException ignored) {
      // Rejected below, like any other request that is no upgrade.
    }
    throw badRequest(secured, protocol);
  }

  /** A TLS client is answered too, which tells it that this is no passing fault. */
  private static byte[] readRequest(Socket socket, String protocol) throws IOException {
    try {
      return readHead(socket, 'G');
    } catch (Refusal e) {
      throw badRequest(socket, protocol);
    }
  }

  private static Refusal badRequest(Socket socket, String protocol) throws IOException {
    return reject(socket, "400 Bad Request", "this port speaks " + protocol + " over WebSocket");
  }

  /** What section 4.2.1 of RFC 6455 asks of a request, and the library does not check. */
  private static boolean isUpgrade(ClientHandshake request) {
    return request.hasFieldValue("Host")
        && lists(request.getFieldValue("Upgrade"), "websocket")
        && lists(request.getFieldValue("Connection"), "upgrade")
        && Base64.getDecoder().decode(request.getFieldValue("Sec-WebSocket-Key")).length == 16;
  }

  private static boolean lists(String header, String token) {
    return Stream.of(header.split(",", -1)).anyMatch(one -> one.strip().equalsIgnoreCase(token));
  }

  private static String nonce() {
    return HexFormat.of().toHexDigits(RealPlatform.INSTANCE.secretLong())
        + HexFormat.of().toHexDigits(RealPlatform.INSTANCE.secretLong());
  }

  /** The socket under TLS if there is a key, or else as it is. */
  private static Socket secure(Credentials credentials, Socket socket, boolean asClient)
      throws IOException {
    SSLContext tls = credentials.tls();
    if (tls == null) {
      return socket;
    }
    SSLSocket secured =
        (SSLSocket) tls.getSocketFactory().createSocket(socket, null, socket.getPort(), true);
    secured.setUseClientMode(asClient);
    secured.setEnabledProtocols(new String[] {"TLSv1.3"});
    secured.setNeedClientAuth(!asClient);
    return secured;
  }

  /** Sends a message that only a holder of the secret could have made for this connection. */
  void sendSigned(String side, byte[] message) throws IOException {
    connection.send(
        ByteBuffer.allocate(SIGNATURE_SIZE + message.length)
            .put(credentials.sign(side + "\n" + context, message))
            .put(message)
            .flip());
  }

  byte[] receiveSigned(String side) throws IOException {
    byte[] signed = connection.receive();
    byte[] message =
        Arrays.copyOfRange(signed, Math.min(SIGNATURE_SIZE, signed.length), signed.length);
    if (!MessageDigest.isEqual(
        credentials.sign(side + "\n" + context, message), Arrays.copyOf(signed, SIGNATURE_SIZE))) {
      String reason = "the two ends do not share the same secret";
      connection.close(reason);
      throw new Refusal(reason);
    }
    return message;
  }

  private static Draft_6455 draft(String protocol, Role role) {
    Draft_6455 draft = new Draft_6455(List.of(), List.of(new Protocol(protocol)));
    draft.setParseMode(role);
    return draft;
  }

  private static void write(Socket socket, Draft_6455 draft, Handshakedata handshake)
      throws IOException {
    for (ByteBuffer part : draft.createHandshake(handshake)) {
      byte[] bytes = new byte[part.remaining()];
      part.get(bytes);
      socket.getOutputStream().write(bytes);
    }
  }

  private static Refusal reject(Socket socket, String status, String reason) throws IOException {
    String response =
        "HTTP/1.1 "
            + status
            + "\r\nConnection: close\r\nContent-Length: "
            + reason.length()
            + "\r\n\r\n"
            + reason;
    socket.getOutputStream().write(response.getBytes(UTF_8));
    return new Refusal(reason);
  }

  /** The other end sends nothing more until it has our answer, so this reads no byte too many. */
  private static byte[] readHead(Socket socket, char first) throws IOException {
    byte[] head = new byte[LONGEST_HEAD];
    int size = 0;
    while (!new String(head, 0, size, ISO_8859_1).contains("\r\n\r\n")) {
      int count =
          size == head.length ? -1 : socket.getInputStream().read(head, size, head.length - size);
      if (count < 0) {
        throw new EOFException(BROKE);
      } else if (head[0] != first) {
        throw new Refusal(
            head[0] == TLS_ALERT
                ? "it expects TLS, and there is no key here"
                : "it does not speak plain WebSocket");
      }
      size += count;
    }
    return Arrays.copyOf(head, size);
  }
}
