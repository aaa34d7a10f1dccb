package org.obliq.debug.protocol;

import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.obliq.runtime.value.Failure;

/** A request that cannot be met. Its message is for the user. */
public final class DebugException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public DebugException(String message) {
    super(message, null, false, false);
  }

  /** Whatever a request threw, as the error of its response. */
  public static ResponseErrorException toResponse(Throwable thrown) {
    Throwable cause = thrown;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof ResponseErrorException response) {
      return response;
    }
    String message =
        cause instanceof DebugException ? cause.getMessage() : describe(Failure.from(cause));
    return new ResponseErrorException(
        new ResponseError(ResponseErrorCode.RequestFailed, message, null));
  }

  /** A failure in one line. */
  public static String describe(Failure failure) {
    return (failure.kind() == Failure.Kind.EXCEPTION ? "exception " : "")
        + failure.text()
        + (failure.note().isEmpty() ? "" : " (" + failure.note() + ")")
        + (failure.hint().isEmpty() ? "" : "; " + failure.hint());
  }
}
