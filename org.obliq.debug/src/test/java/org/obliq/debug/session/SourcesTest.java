package org.obliq.debug.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.debug.protocol.SourceFile;
import org.obliq.runtime.code.Source;

class SourcesTest {
  private final Sources sources = new Sources(null, null);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/a b/c+e.obl",
        "file:///a%20b/c+%65.obl",
        "file:/a b/c%2Be.obl",
        "FILE://localhost/a%20b/c+e.obl"
      })
  void readsEverySpellingOfAPath(String spelling) {
    assertThat(Sources.path(spelling)).isEqualTo(Path.of("/a b/c+e.obl"));
  }

  @Test
  void findsACopyOfAnotherMachinesFileUntilItIsEdited(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.obl"), "1;\r\n");
    SourceFile elsewhere =
        new SourceFile("a.obl", "/far/away/a.obl", Source.of("a.obl", "1;\n").hash());
    assertThat(sources.of(file).matches(elsewhere)).isTrue();
    assertThat(sources.of(Files.copy(file, folder.resolve("b.obl"))).matches(elsewhere)).isFalse();
    assertThat(sources.localFile(elsewhere)).isEqualTo(file);

    Files.writeString(file, "1; 2;\n");
    assertThat(sources.of(file).matches(elsewhere)).isFalse();
    assertThat(sources.localFile(elsewhere)).isNull();
  }

  @Test
  void answersInTheUsersSpellingForTheNeighboursOfAFile(@TempDir Path folder) throws IOException {
    Path real = Files.createDirectory(folder.resolve("real"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    Files.writeString(real.resolve("a.obl"), "1;");
    Source neighbour = Source.read(Files.writeString(real.resolve("b.obl"), "2;"));
    sources.of(link.resolve("a.obl"));
    assertThat(sources.localFile(SourceFile.of(neighbour))).isEqualTo(link.resolve("b.obl"));
  }
}
