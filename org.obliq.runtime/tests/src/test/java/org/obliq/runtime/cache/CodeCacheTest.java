package org.obliq.runtime.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.obliq.dsl.lowering.XtextParser;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.code.Source;

final class CodeCacheTest {
  private static final String EVERY_PHRASE =
      """
      module M for L import A, B; let f = proc(x) [x, 1.5, 'c', "é"] end; end module;
      f(1) ! 3; help; help text sub; flag; flag a "b"; load X; import Y;
      establish E for F; delete E; save S; qualify; quit;
      """;

  @TempDir Path scratch;
  private int parses;

  private Parser.Result parse(String version, Source source) {
    Parser counting =
        (text, offset) -> {
          parses++;
          return new XtextParser().parse(text, offset);
        };
    return new CodeCache(scratch.resolve("cache"), version, counting).parse(source, 0);
  }

  private Source file(String name, String text) throws IOException {
    return Source.read(Files.writeString(scratch.resolve(name), text));
  }

  private List<Path> entries() throws IOException {
    try (Stream<Path> entries = Files.list(scratch.resolve("cache"))) {
      return entries.toList();
    }
  }

  @Test
  void givesWhatTheParserWouldForTheSameContentAndVersion() throws IOException {
    assertThat(parse("1", file("a.obl", EVERY_PHRASE)).error()).isNull();
    Source copy = file("b.obl", EVERY_PHRASE);
    assertThat(parse("1", copy)).isEqualTo(new XtextParser().parse(copy, 0));
    assertThat(parses).isEqualTo(1);
    parse("2", copy);
    parse("1", file("b.obl", EVERY_PHRASE + " "));
    assertThat(parses).isEqualTo(3);
  }

  @Test
  void keepsNeitherSyntaxErrorsNorTypedInput() throws IOException {
    assertThat(parse("1", file("a.obl", "1; (;")).error()).isNotNull();
    parse("1", Source.of("typed", "1;"));
    assertThat(scratch.resolve("cache")).doesNotExist();
  }

  @Test
  void ignoresAndMendsAnyDamage() throws IOException {
    Source source = file("a.obl", "let x = 1 + 2;");
    Parser.Result sound = parse("1", source);
    Path entry = entries().get(0);
    byte[] whole = Files.readAllBytes(entry);
    for (int i = 0; i < whole.length; i++) {
      byte[] flipped = whole.clone();
      flipped[i] ^= 1;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, i))) {
        Files.write(entry, damaged);
        assertThat(parse("1", source)).isEqualTo(sound);
        assertThat(entry).hasBinaryContent(whole);
      }
    }
  }

  @Test
  void staysBounded() throws IOException {
    Source source = file("a.obl", "1;");
    for (int version = 0; version < 1500; version++) {
      parse("version " + version, source);
    }
    assertThat(entries()).hasSizeLessThan(1200);
  }
}
