package org.obliq.runtime.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

final class TextTest {
  @Provide
  Arbitrary<byte[]> bytes() {
    // The bytes at which UTF-8's rules change.
    return Arbitraries.of(
            0x41, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBD, 0xBF, 0xC0, 0xC2, 0xE0, 0xED, 0xEF, 0xF0,
            0xF4, 0xFF)
        .map(Integer::byteValue)
        .array(byte[].class)
        .ofMaxSize(12);
  }

  @Property(tries = 5000, seed = "3")
  void anyBytesSurviveBeingAText(@ForAll("bytes") byte[] bytes) {
    String text = Utf8.decode(bytes);
    assertThat(Utf8.encode(text)).isEqualTo(bytes);
    assertThat(text.codePoints()).allMatch(Char::isValid);
  }

  @Provide
  Arbitrary<List<String>> pieces() {
    return Arbitraries.of("", "a", "é", "😀", "a longer piece with 😀 in it").list().ofMaxSize(30);
  }

  @Property(seed = "4")
  void aTextIsItsCodePointsHoweverItWasJoined(
      @ForAll("pieces") List<String> pieces, @ForAll boolean fromTheRight) {
    Text text = Text.EMPTY;
    for (int i = 0; i < pieces.size(); i++) {
      text =
          fromTheRight
              ? Text.of(pieces.get(pieces.size() - 1 - i)).concat(text)
              : text.concat(Text.of(pieces.get(i)));
    }
    int[] expected = String.join("", pieces).codePoints().toArray();
    assertThat(IntStream.range(0, text.length()).map(text::codePointAt).toArray())
        .isEqualTo(expected);
    int half = expected.length / 2;
    assertThat(text.sub(half, expected.length - half))
        .isEqualTo(Text.of(new String(expected, half, expected.length - half)));
  }
}
