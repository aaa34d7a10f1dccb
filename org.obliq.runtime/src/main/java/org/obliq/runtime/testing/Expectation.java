package org.obliq.runtime.testing;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;

/**
 * What an assertion wanted and what it found, as printed. It travels in the note of an exception,
 * since an assertion may fail at another site.
 */
public record Expectation(String expected, String actual) {
  public static final ExceptionValue FAILURE = new ExceptionValue("test_failure");

  private static final String EXPECTED = "expected ";
  private static final String ACTUAL = "\n         but got ";
  private static final Pattern NOTE =
      Pattern.compile(EXPECTED + "(.*)" + ACTUAL + "(.*)", Pattern.UNIX_LINES);

  /** With a further line, unless that is empty. */
  public Failure unmet(String detail) {
    return FAILURE.because(
        EXPECTED + expected + ACTUAL + actual + (detail.isEmpty() ? "" : "\n        " + detail));
  }

  /** Null unless {@link #unmet} has made the failure. */
  public static @Nullable Expectation of(Failure failure) {
    Matcher note = NOTE.matcher(failure.note());
    return failure.is(FAILURE) && note.lookingAt()
        ? new Expectation(note.group(1), note.group(2))
        : null;
  }
}
