package org.obliq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * What each release had is still there. Its list is a file, so this needs no history; to add a
 * release, copy target/surface.txt beside the others.
 */
final class ReleasedSurfaceTest {
  @Test
  void nothingReleasedIsGone() throws IOException, ClassNotFoundException {
    Set<String> today = PublicSurface.lines();
    Files.write(Files.createDirectories(Path.of("target")).resolve("surface.txt"), today);
    try (Stream<Path> releases = Files.list(Path.of("src/test/resources/released"))) {
      assertThat(releases.toList())
          .isNotEmpty()
          .allSatisfy(
              release ->
                  assertThat(Files.readAllLines(release))
                      .isNotEmpty()
                      .filteredOn(line -> !today.contains(line))
                      .isEmpty());
    }
  }
}
