package org.obliq.runtime.embed;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.FailureReport;

/**
 * An Obliq error, or an exception that nothing trapped. The message is the report that the top
 * level prints. If it stems from what Java code threw at this site, that is its cause.
 */
public final class ObliqException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Failure failure;

  ObliqException(Failure failure) {
    super(FailureReport.of(failure).stripTrailing());
    this.failure = failure;
    if (failure.javaCause() != null) {
      initCause(failure.javaCause());
    }
  }

  /** For Java code behind {@code sys_call} to throw: it raises the Obliq exception of this name. */
  public static ObliqException raising(String exceptionName) {
    return new ObliqException(Failure.raised(new ExceptionValue(exceptionName)));
  }

  /** The name of the Obliq exception, or null for an error. */
  public @Nullable String exceptionName() {
    return failure.kind() == Failure.Kind.EXCEPTION ? failure.text() : null;
  }

  /** Where it happened, if that was in Obliq code. */
  public @Nullable Position position() {
    return failure.position();
  }

  Failure failure() {
    return failure;
  }
}
