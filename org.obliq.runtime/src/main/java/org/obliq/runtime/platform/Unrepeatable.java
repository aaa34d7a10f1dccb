package org.obliq.runtime.platform;

/** A simulation's refusal to let a program reach what no seed controls. */
public final class Unrepeatable extends RuntimeException {
  private static final long serialVersionUID = 1;

  public static final String HINT = "--allow-outside permits it, but the run may then not repeat";

  public Unrepeatable(String what) {
    super("a simulated run cannot use " + what, null, false, false);
  }
}
