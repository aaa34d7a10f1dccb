package org.obliq.dsl.lsp;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/** Answers the messages that come at the wrong time, are not served, or lack their parameters. */
final class Gate implements Endpoint {
  private final Endpoint server;
  private final Map<String, JsonRpcMethod> methods;
  private boolean initialized;
  private volatile boolean shutDown;

  Gate(Endpoint server, Map<String, JsonRpcMethod> methods) {
    this.server = server;
    this.methods = methods;
  }

  boolean isShutDown() {
    return shutDown;
  }

  @Override
  public CompletableFuture<?> request(String method, @Nullable Object parameter) {
    JsonRpcMethod known = methods.get(method);
    boolean initializes = method.equals("initialize");
    if (shutDown || (initialized && initializes)) {
      return refuse(
          ResponseErrorCode.InvalidRequest,
          shutDown ? "The server has shut down." : "The server is initialized already.");
    } else if (!initialized && !initializes) {
      return refuse(ResponseErrorCode.ServerNotInitialized, "The first request is 'initialize'.");
    } else if (known == null || known.isNotification()) {
      return notServed(method);
    } else if (parameter == null && known.getParameterTypes().length > 0) {
      return refuse(ResponseErrorCode.InvalidParams, "'" + method + "' needs parameters.");
    }
    initialized = true;
    shutDown = method.equals("shutdown");
    try {
      return server.request(method, parameter);
    } catch (RuntimeException e) {
      return isUnsupported(e) ? notServed(method) : CompletableFuture.failedFuture(e);
    }
  }

  @Override
  public void notify(String method, @Nullable Object parameter) {
    if (method.equals("exit") || (initialized && !shutDown && methods.containsKey(method))) {
      try {
        server.notify(method, parameter);
      } catch (RuntimeException e) {
        if (!isUnsupported(e)) {
          throw e;
        }
      }
    }
  }

  /** LSP4J's default methods throw this, and its reflection may wrap it. */
  private static boolean isUnsupported(@Nullable Throwable thrown) {
    return thrown != null
        && (thrown instanceof UnsupportedOperationException || isUnsupported(thrown.getCause()));
  }

  private static CompletableFuture<?> notServed(String method) {
    return refuse(ResponseErrorCode.MethodNotFound, "'" + method + "' is not served.");
  }

  private static CompletableFuture<?> refuse(ResponseErrorCode code, String message) {
    return CompletableFuture.failedFuture(
        new ResponseErrorException(new ResponseError(code, message, null)));
  }
}
