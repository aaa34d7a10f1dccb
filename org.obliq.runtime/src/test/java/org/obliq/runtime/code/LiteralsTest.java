package org.obliq.runtime.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

final class LiteralsTest {
  @Property(tries = 3000, seed = "1")
  void aRealReadsBackAndHasNoDigitToSpare(@ForAll long bits) {
    double real = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    net.jqwik.api.Assume.that(Double.isFinite(real) && real != 0);
    String text = Literals.decimal(real);
    assertThat(Literals.real(real)).matches("~?\\d+(\\.\\d+|(\\.\\d+)?e~?\\d+)");
    assertThat(Double.parseDouble(text)).isEqualTo(real);
    int digits = new BigDecimal(text).stripTrailingZeros().precision();
    assertThat(
            digits == 1
                || new BigDecimal(real).round(new MathContext(digits - 1)).doubleValue() != real)
        .isTrue();
  }

  @Property(seed = "2")
  void unescapingUndoesEscaping(@ForAll String text) {
    assertThat(Literals.unescape(Literals.escape(text))).isEqualTo(text);
    assertThat(Literals.escape(text)).doesNotContain("\n", "\0");
  }
}
