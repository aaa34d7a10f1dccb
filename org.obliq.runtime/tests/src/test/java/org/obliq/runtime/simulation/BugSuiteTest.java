package org.obliq.runtime.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.obliq.runtime.simulation.schedule.Seed;
import org.obliq.runtime.simulation.search.Explorer;
import org.obliq.runtime.simulation.search.Shrinker;
import org.obliq.testkit.Sandbox;

/**
 * Each file in {@code bugs} has a program with a rare bug, and its mended twin, written as a diff.
 * Its head says how the program fails, and under which faults.
 */
final class BugSuiteTest {
  private static final int TWIN_RUNS = Integer.getInteger("obliq.seeds", 150);

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  static List<Path> bugs() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("bugs"))) {
      return files.sorted().toList();
    }
  }

  private static String head(List<String> lines, String key) {
    return lines.stream()
        .filter(line -> line.startsWith(key))
        .map(line -> line.substring(key.length()))
        .findFirst()
        .orElse("");
  }

  private Program program(List<String> lines, char side) {
    Map<String, String> files = new LinkedHashMap<>();
    String file = null;
    for (String line : lines) {
      if (line.startsWith("== ")) {
        file = line.substring("== ".length());
      } else if (file != null && (line.charAt(0) == ' ' || line.charAt(0) == side)) {
        files.merge(file, line.substring(1) + "\n", String::concat);
      }
    }
    Program program = new Program(sandbox, files);
    program.scenario.faults(
        new Faults(sites(lines, "--crash"), sites(lines, "--restart"), sites(lines, "--cut")));
    return program;
  }

  private static List<String> sites(List<String> lines, String flag) {
    return Stream.of(head(lines, "flags: " + flag + " ").split(",", -1))
        .filter(site -> !site.isEmpty())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("bugs")
  void isFoundShrunkAndRepeated(Path bug) throws IOException {
    List<String> lines = Files.readAllLines(bug);
    String expected = head(lines, "fails: ");
    Program program = program(lines, '-');
    Explorer.Failed failed = program.explore(2000).failed();
    assertThat(expected).isNotEmpty();
    assertThat(failed).isNotNull();
    assertThat(failed.result().finding().report()).contains(expected);

    Seed shrunk =
        Seed.parse(
            Shrinker.shrink(program.scenario, failed.seed(), failed.result().finding()).toString());
    assertThat(shrunk.schedule()).hasSizeLessThanOrEqualTo(6);
    assertThat(program.run(shrunk).result().finding().report()).contains(expected);
  }

  @ParameterizedTest
  @MethodSource("bugs")
  void itsTwinPasses(Path bug) throws IOException {
    assertThat(program(Files.readAllLines(bug), '+').finding(TWIN_RUNS)).isEmpty();
  }
}
