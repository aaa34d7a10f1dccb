package org.obliq.debug.dap;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eclipse.lsp4j.jsonrpc.debug.messages.DebugResponseMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.obliq.debug.protocol.DebugException;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.platform.real.Carriers;

/** How a request's work becomes its response, and its failure a refusal in words. */
final class Answers {
  private Answers() {}

  interface Action {
    void run() throws IOException;
  }

  /** Within the request's own turn. */
  static <T> CompletableFuture<T> now(Callable<T> request) {
    try {
      return completedFuture(request.call());
    } catch (Exception e) {
      return CompletableFuture.failedFuture(
          DebugException.toResponse(
              e instanceof IOException ? new DebugException(FileProblems.describe(e)) : e));
    }
  }

  static CompletableFuture<Void> done(Action request) {
    return now(() -> {
          request.run();
          return true;
        })
        .thenAccept(unused -> {});
  }

  static <T> CompletableFuture<T> later(Supplier<CompletableFuture<T>> request) {
    return completedFuture(request)
        .thenComposeAsync(Supplier::get, task -> Carriers.background("obliq-dap-request", task));
  }

  /** On a thread of its own. */
  static <T> CompletableFuture<T> apart(Callable<T> request) {
    return later(() -> now(request));
  }

  /** For what a request's method has thrown. One that the adapter lacks throws by default. */
  static ResponseError refusal(Throwable thrown) {
    Throwable cause = thrown;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return cause instanceof UnsupportedOperationException
        ? new ResponseError(ResponseErrorCode.MethodNotFound, "", null)
        : DebugException.toResponse(cause).getResponseError();
  }

  /**
   * The protocol wants an object as an error's body, where LSP4J puts nothing or a Java stack
   * trace.
   */
  static void tidy(DebugResponseMessage response) {
    ResponseError error = response.getError();
    if (error != null) {
      error.setData(Map.of());
      if (error.getCode() == ResponseErrorCode.MethodNotFound.getValue()) {
        error.setMessage("the request '" + response.getMethod() + "' is not supported");
      }
    }
  }
}
