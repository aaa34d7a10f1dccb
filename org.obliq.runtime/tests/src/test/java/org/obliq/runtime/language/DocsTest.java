package org.obliq.runtime.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.testkit.Cluster;
import org.obliq.testkit.Sandbox;

final class DocsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"language.md", "extensions.md", "comparison.md"})
  void theProgramsOfAPageRunAndGiveWhatTheirLastCommentSays(String page) throws IOException {
    List<String> programs =
        Pattern.compile("```obliq\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Sandbox.CHECKOUT.resolve("docs").resolve(page)))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(programs).isNotEmpty();
    try (Cluster cluster = new Cluster(folder)) {
      for (String program : programs) {
        String printed = cluster.site("main").ask(program);
        assertThat(printed).doesNotContain(": error: ", ": uncaught exception: ");
        Matcher promised =
            Pattern.compile("\\(\\* (?:.* gives )?([\\d\\[].*) \\*\\)\n$").matcher(program);
        if (promised.find()) {
          assertThat(printed).endsWith("\n" + promised.group(1));
        }
      }
    }
  }
}
