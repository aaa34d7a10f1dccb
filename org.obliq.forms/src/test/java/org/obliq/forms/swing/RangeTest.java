package org.obliq.forms.swing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

final class RangeTest {
  private static final List<Range> ROW =
      List.of(Range.rigid(20), Range.of(10, 30, 40), Range.of(20, 30, 60));

  @Test
  void slackIsSharedByStretchAndShrink() {
    assertThat(Range.divide(80, ROW)).containsExactly(20, 30, 30);
    assertThat(Range.divide(100, ROW)).containsExactly(20, 35, 45);
    assertThat(Range.divide(65, ROW)).containsExactly(20, 20, 25);
  }

  @Test
  void beyondTheirLimitsAllAreScaled() {
    assertThat(Range.divide(240, ROW)).containsExactly(40, 80, 120);
    assertThat(Range.divide(25, ROW)).containsExactly(10, 5, 10);
    assertThat(Range.divide(9, List.of(Range.rigid(0)))).containsExactly(0);
  }
}
