package org.obliq.forms.description;

/** Bounds the work on one description, which macros could otherwise make endless. */
public final class Budget {
  private long left = 5_000_000;

  public void spend(long work, Sx on) {
    left -= work;
    if (left < 0) {
      throw on.failure("the description grows too large; does a macro or an Insert use itself?");
    }
  }
}
