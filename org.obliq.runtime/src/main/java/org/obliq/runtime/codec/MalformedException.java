package org.obliq.runtime.codec;

import static java.util.Objects.requireNonNull;

/** Bytes that are not what the encoding allows. */
public final class MalformedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public MalformedException(String problem) {
    super(problem);
  }

  public String problem() {
    return requireNonNull(getMessage());
  }
}
