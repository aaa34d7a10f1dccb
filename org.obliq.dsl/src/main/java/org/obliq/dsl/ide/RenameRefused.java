package org.obliq.dsl.ide;

/** Says, in a sentence for the user, why a rename cannot be done. */
public final class RenameRefused extends Exception {
  private static final long serialVersionUID = 1;

  RenameRefused(String message) {
    super(message);
  }
}
