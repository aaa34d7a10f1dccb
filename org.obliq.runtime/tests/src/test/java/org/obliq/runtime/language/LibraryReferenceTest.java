package org.obliq.runtime.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.obliq.runtime.library.Entry;
import org.obliq.runtime.library.Libraries;
import org.obliq.runtime.library.LibraryReference;
import org.obliq.runtime.library.standard.StandardLibraries;
import org.obliq.testkit.Sandbox;
import org.obliq.testkit.Transcript;

final class LibraryReferenceTest {
  @Test
  void thePageIsWhatTheDeclarationsSay() throws IOException {
    assertThat(Files.readString(Sandbox.CHECKOUT.resolve("docs/library.md")))
        .withFailMessage("docs/library.md is out of date: run ./obliq reference > docs/library.md")
        .isEqualTo(LibraryReference.page(Libraries.standard()));
  }

  @Test
  void everyEntryIsUsedByATranscript() throws IOException {
    Set<String> words = new HashSet<>();
    try (Stream<Path> files = Files.list(Transcript.FOLDER)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Pattern.compile("[a-z]+_(\\w+|[^\\w(]+)")
            .matcher(Files.readString(file))
            .results()
            .forEach(word -> words.add(word.group()));
      }
    }
    Libraries libraries = new Libraries(List.of());
    assertThat(
            new StandardLibraries()
                .names().stream()
                    .flatMap(name -> libraries.library(name).entries().stream())
                    .map(Entry::qualifiedName)
                    .filter(name -> !words.contains(name)))
        .isEmpty();
  }
}
