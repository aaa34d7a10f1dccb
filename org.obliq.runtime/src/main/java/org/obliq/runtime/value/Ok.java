package org.obliq.runtime.value;

/** The trivial value. */
public enum Ok implements Value {
  OK;

  @Override
  public String kind() {
    return "ok";
  }
}
