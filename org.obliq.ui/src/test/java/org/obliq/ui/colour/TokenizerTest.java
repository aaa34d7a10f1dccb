package org.obliq.ui.colour;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TokenizerTest {
  private static final List<String> PIECES =
      List.of(
          "(*", "*)", "(", "*", "\"", "'", "\\", "\n", "\r\n", " ", "end", "x", "1", ".", "e", "~",
          "#!", ";");

  @Test
  void scanningAnEditGivesWhatScanningEverythingDoes() {
    java.util.Random random = new java.util.Random(1);
    String text = "";
    List<StyledToken> runs = List.of();
    for (int step = 0; step < 20_000; step++) {
      int offset = random.nextInt(text.length() + 1);
      int removed =
          random.nextInt(Math.min(text.length() - offset, text.length() > 80 ? 8 : 1) + 1);
      String added = random.nextInt(8) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size()));
      String before = text;
      text = text.substring(0, offset) + added + text.substring(offset + removed);
      runs = Tokenizer.edited(runs, text, offset, removed, added.length()).runs();
      assertThat(runs).as("from %s to %s", before, text).isEqualTo(Tokenizer.lexical(text));
    }
  }

  @Test
  void everyDefaultColourIsReadableOnItsBackground() {
    for (Style style : Style.values()) {
      assertThat((luminance(0xFFFFFF) + 0.05) / (luminance(style.light) + 0.05))
          .as(style + " on white")
          .isGreaterThan(4.5);
      assertThat((luminance(style.dark) + 0.05) / (luminance(0x2F2F2F) + 0.05))
          .as(style + " on the dark theme")
          .isGreaterThan(4.5);
    }
  }

  /** As the Web Content Accessibility Guidelines define it. */
  private static double luminance(int rgb) {
    return 0.2126 * linear(rgb >> 16)
        + 0.7152 * linear((rgb >> 8) & 0xFF)
        + 0.0722 * linear(rgb & 0xFF);
  }

  private static double linear(int channel) {
    return channel <= 10
        ? channel / 255.0 / 12.92
        : Math.pow((channel / 255.0 + 0.055) / 1.055, 2.4);
  }
}
