package org.obliq.forms.description;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class PnmReaderTest {
  private static Picture read(String bytes) {
    return PnmReader.read(bytes.getBytes(ISO_8859_1));
  }

  private static List<Integer> pixels(String bytes) {
    Picture picture = read(bytes);
    return IntStream.range(0, picture.width * picture.height)
        .mapToObj(i -> picture.pixel(i % picture.width, i / picture.width))
        .toList();
  }

  @Test
  void readsEachFormat() {
    assertThat(pixels("P1\n# a comment\n2 2\n10\n0 1")).containsExactly(1, 0, 0, 1);
    assertThat(pixels("P2 2 1 15 15 5")).containsExactly(0xffffff, 0x555555);
    assertThat(pixels("P3 1 1 255 1 2 3")).containsExactly(0x010203);
    assertThat(pixels("P4 2 2\n\200\100")).containsExactly(1, 0, 0, 1);
    assertThat(pixels("P5 1 1 65535\n\377\377")).containsExactly(0xffffff);
    assertThat(pixels("P6 1 1 255\n\12\40\377")).containsExactly(0x0a20ff);
  }

  @Test
  void refusesWhatIsDamaged() {
    assertThat(
            Stream.of(
                    "",
                    "GIF89a",
                    "P1 2 2 1 0 1",
                    "P2 1 1 0 0",
                    "P6 1 1 255\nab",
                    "P4 99999 99999\nx")
                .map(PnmReaderTest::read))
        .containsOnlyNulls();
  }
}
