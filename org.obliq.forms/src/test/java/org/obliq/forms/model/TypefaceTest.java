package org.obliq.forms.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class TypefaceTest {
  @ParameterizedTest
  @CsvSource({
    "-*-helvetica-bold-*R-*240-*, helvetica, true, false, 24",
    "-adobe-times-medium-i-normal--14-140-75-75-p-73-iso8859-1, times, false, true, 14",
    "-*-courier-medium-o-*-*-*-120-*-*-*-*-*-*, courier, false, true, 12",
    "-*-*-bold-r-*-iso8859-1, helvetica, true, false, 10",
    "helvetica_bold14, helvetica, true, false, 14",
    "fixed, fixed, false, false, 10",
    "8x13bold, fixed, true, false, 13"
  })
  void readsX11Names(String name, String family, boolean bold, boolean italic, double points) {
    assertThat(Typeface.named(name)).isEqualTo(new Typeface(family, bold, italic, points, name));
  }
}
