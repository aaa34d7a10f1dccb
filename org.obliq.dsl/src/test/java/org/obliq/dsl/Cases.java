package org.obliq.dsl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Reads tests that are data. */
public final class Cases {
  private Cases() {}

  public static String read(String resource) {
    try (InputStream in = Cases.class.getResourceAsStream("/" + resource)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A test for each line {@code input ==> output}, where {@code ¶} stands for a line end. */
  public static Stream<DynamicTest> table(String resource, UnaryOperator<String> function) {
    return read(resource)
        .lines()
        .filter(line -> line.contains(" ==>"))
        .map(line -> line.replace('¶', '\n').split(" +==> ?", 2))
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row[0], () -> assertThat(function.apply(row[0])).as(row[0]).isEqualTo(row[1])));
  }
}
