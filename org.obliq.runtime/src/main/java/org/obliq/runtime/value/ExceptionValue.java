package org.obliq.runtime.value;

/** An exception. Two are the same when their names are, at whatever site they were made. */
public record ExceptionValue(String name) implements Value {
  public static final ExceptionValue NET_FAILURE = new ExceptionValue("net_failure");
  public static final ExceptionValue ALERTED = new ExceptionValue("thread_alerted");

  /** This exception being raised, with a note on its cause for the case that nobody traps it. */
  public Failure because(String cause) {
    return Failure.raised(this).withNote(cause);
  }

  @Override
  public String kind() {
    return "an exception";
  }
}
