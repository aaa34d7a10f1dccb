package org.obliq.forms.color;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class RgbTest {
  @Test
  void hueSaturationAndValueGiveTheColorBack() {
    for (int i = 0; i < 216; i++) {
      Rgb color = new Rgb(i % 6 / 5.0, (i / 6 % 6) * 0.2, (i - i % 36) / 180.0);
      Rgb back = Rgb.fromHsv(color.hue(), color.saturation(), color.value());
      assertThat(new double[] {back.red(), back.green(), back.blue()})
          .containsExactly(new double[] {color.red(), color.green(), color.blue()}, within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "sky BLUE, 0.529, 0.808, 0.922",
    "Red3, 0.804, 0, 0",
    "grey50, 0.498, 0.498, 0.498",
    "LightRed, 1, 0.3333, 0.3333",
    "DarkRed, 0.6667, 0, 0",
    "MediumBlue, 0, 0, 0.75",
    "VeryPaleRed, 1, 0.75, 0.75",
    "VeryVerySlightlyDarkWhite, 0.9375, 0.9375, 0.9375",
    "VeryVeryVeryDarkWhite, 0.0625, 0.0625, 0.0625",
    "RatherDark RatherLight Red, 0.5, 0.25, 0.25",
    "ReddishBlue, 0.3333, 0, 0.6667",
    "RatherDullRed, 0.6195, 0.1195, 0.1195",
    "RatherVividNavy, 0, 0, 0.751"
  })
  void names(String name, double red, double green, double blue) {
    Rgb color = ColorNames.find(name);
    assertThat(new double[] {color.red(), color.green(), color.blue()})
        .containsExactly(new double[] {red, green, blue}, within(1e-4));
  }

  @Test
  void aDegreeNeedsAModifierAndAModifierAColor() {
    assertThat(Stream.of("VeryRed", "VeryMediumRed", "Light", "", "gray101").map(ColorNames::find))
        .containsOnlyNulls();
  }

  @Test
  void aDamagedCopyIsRefused() {
    for (Object[] parts :
        new Object[][] {{}, {0.0, 0.0}, {0.0, 0.0, 1L}, {0.0, 0.0, 1.5}, {Double.NaN, 0.0, 0.0}}) {
      assertThatThrownBy(() -> new Rgb(0, 0, 0).restore(parts)).hasMessageContaining("three reals");
    }
  }
}
