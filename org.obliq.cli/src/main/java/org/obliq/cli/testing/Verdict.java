package org.obliq.cli.testing;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.testing.Expectation;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.FailureReport;

/**
 * How a test has ended.
 *
 * @param name null for a file's failure outside its tests
 * @param line where the test is, or 0
 * @param output what it and its sites have printed
 * @param problem null if it has passed
 */
public record Verdict(
    Path file,
    @Nullable String name,
    int line,
    double seconds,
    String output,
    @Nullable Problem problem) {
  /**
   * Why it has failed.
   *
   * @param asserted whether an assertion says so
   * @param position in the test's file, if the failure has passed through it
   */
  public record Problem(
      boolean asserted,
      String message,
      String report,
      @Nullable Position position,
      @Nullable Expectation expectation) {
    public static Problem of(Failure failure, Path file) {
      boolean asserted = failure.is(Expectation.FAILURE);
      boolean raised = failure.kind() == Failure.Kind.EXCEPTION;
      String note = failure.note().replaceAll("\n +", "\n");
      String message =
          asserted
              ? note
              : (raised ? "uncaught exception: " : "")
                  + failure.text()
                  + (note.isEmpty() ? "" : ": " + note);
      Position own =
          failure.trace().stream()
              .map(Failure.TraceEntry::position)
              .filter(position -> position.source().name().equals(file.toString()))
              .findFirst()
              .orElse(failure.position());
      return new Problem(
          asserted, message, FailureReport.of(failure), own, Expectation.of(failure));
    }

    public Problem reportedAs(String longer) {
      return new Problem(asserted, message, longer, position, expectation);
    }
  }

  public String title() {
    return name != null ? name : "(outside its tests)";
  }
}
