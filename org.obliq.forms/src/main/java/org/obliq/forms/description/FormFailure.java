package org.obliq.forms.description;

import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;

/** The exception {@code form_failure}. */
public final class FormFailure {
  public static final ExceptionValue EXCEPTION = new ExceptionValue("form_failure");

  private FormFailure() {}

  public static Failure because(String cause) {
    return EXCEPTION.because(cause);
  }
}
