package org.obliq.runtime.value;

/** A library's procedure as a value. It travels by name, and runs the receiving site's code. */
public abstract class Builtin implements Applicable {
  /** Qualified, as in {@code text_length}. */
  public abstract String name();

  @Override
  public final String kind() {
    return "a procedure";
  }
}
