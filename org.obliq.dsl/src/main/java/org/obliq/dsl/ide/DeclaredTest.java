package org.obliq.dsl.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.testing.Suite;

/**
 * A call that declares a test, as far as its text tells.
 *
 * @param name null if only running the file can tell; such a call may declare many tests
 * @param nameSpan the argument that gives the name
 * @param explored whether it is simulated under many seeds
 * @param setup null if its sites or its faults are computed
 */
public record DeclaredTest(
    @Nullable String name, Span span, Span nameSpan, boolean explored, @Nullable Setup setup) {

  /**
   * What runs beside a test.
   *
   * @param sites the files as they are spelt; {@link Document#locate} finds them
   * @param faults the sites that {@code crash}, {@code restart} and {@code cut} may strike
   */
  public record Setup(List<String> sites, Map<String, List<String>> faults) {}

  /** Whether {@code obliq test} looks for tests in such a file. */
  public static boolean isTestFile(Path file) {
    return file.toString().endsWith(Suite.FILE_ENDING);
  }
}
