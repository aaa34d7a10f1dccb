package org.obliq.debug.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonParseException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Quota;

/** JSON-RPC over an authenticated WebSocket, one JSON text in each message. */
public final class Channel<R> implements Closeable {
  private static final int LARGEST_MESSAGE = 64 << 20;

  private final Connection connection;
  private final MessageJsonHandler json;
  private final Map<Object, CompletableFuture<?>> awaited = new ConcurrentHashMap<>();
  private final RemoteEndpoint endpoint;
  private final R remote;
  private volatile boolean closed;
  private volatile @Nullable Endpoint served;
  private final AtomicLong received = new AtomicLong();

  public Channel(Connection connection, Class<?> localType, Class<R> remoteType) {
    this.connection = connection;
    Map<String, JsonRpcMethod> methods =
        new HashMap<>(ServiceEndpoints.getSupportedMethods(localType));
    methods.putAll(ServiceEndpoints.getSupportedMethods(remoteType));
    this.json =
        new MessageJsonHandler(methods, gson -> gson.registerTypeAdapterFactory(new EnumNames()));
    this.endpoint =
        new RemoteEndpoint(
            this::send,
            new Served(),
            thrown -> DebugException.toResponse(thrown).getResponseError());
    json.setMethodProvider(endpoint);
    this.remote = ServiceEndpoints.toServiceObject(endpoint, remoteType);
  }

  public static Quota quota() {
    return new Quota(LARGEST_MESSAGE, 2L * LARGEST_MESSAGE);
  }

  public R remote() {
    return remote;
  }

  private void send(Message message) {
    try {
      connection.send(ByteBuffer.wrap(json.serialize(message).getBytes(UTF_8)));
    } catch (IOException e) {
      close();
    }
  }

  /** Gives what comes in to the service, on this thread, until the connection ends. */
  public void serve(Object service) {
    served = ServiceEndpoints.toEndpoint(service);
    try {
      while (true) {
        String text = new String(connection.receive(), UTF_8);
        received.incrementAndGet();
        try {
          endpoint.consume(json.parseMessage(text));
        } catch (MessageIssueException e) {
          endpoint.handle(e.getRpcMessage(), e.getIssues());
        }
      }
    } catch (IOException | JsonParseException ignored) {
      // Either way the other end is of no more use.
    } finally {
      close();
    }
  }

  /** How many messages have come in. */
  public long received() {
    return received.get();
  }

  /** The answer to a request, which fails when the connection ends first. */
  public <T> CompletableFuture<T> ask(Function<R, CompletableFuture<T>> request) {
    CompletableFuture<T> answer = request.apply(remote);
    Object key = new Object();
    awaited.put(key, answer);
    CompletableFuture<?> unused = answer.whenComplete((result, thrown) -> awaited.remove(key));
    if (closed) {
      close();
    }
    return answer;
  }

  public boolean isClosed() {
    return closed;
  }

  @Override
  public void close() {
    closed = true;
    connection.close();
    awaited
        .values()
        .forEach(
            answer ->
                answer.completeExceptionally(
                    new DebugException("the connection to the site has ended")));
  }

  /** Lets the service be made after the channel that it answers on. */
  private final class Served implements Endpoint {
    @Override
    public CompletableFuture<?> request(String method, Object parameter) {
      return requireNonNull(served).request(method, parameter);
    }

    @Override
    public void notify(String method, Object parameter) {
      requireNonNull(served).notify(method, parameter);
    }
  }
}
