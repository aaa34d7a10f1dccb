package org.obliq.debug.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.debug.protocol.DebugException;

class BreakpointOptionsTest {
  @ParameterizedTest
  @CsvSource({
    "'', 123456",
    "3, 3",
    "== 3, 3",
    "=3, 3",
    "> 4, 56",
    ">=4, 456",
    "< 3, 12",
    "<= 3, 123",
    "% 2, 246"
  })
  void countsHits(String condition, String stopping) {
    LongPredicate stops = new BreakpointOptions("", condition, "").hits();
    assertThat(
            IntStream.rangeClosed(1, 6)
                .filter(stops::test)
                .mapToObj(String::valueOf)
                .collect(Collectors.joining()))
        .isEqualTo(stopping);
  }

  @ParameterizedTest
  @ValueSource(strings = {"% 0", "-1", "> ", "three", "99999999999999999999"})
  void refusesOtherHitCounts(String condition) {
    assertThatThrownBy(new BreakpointOptions("", condition, "")::hits)
        .isInstanceOf(DebugException.class);
  }

  @Test
  void tellsASiteFilterFromTheOperator() {
    assertThat(Addressed.parse(" @a,b-2  x > 3"))
        .isEqualTo(new Addressed(List.of("a", "b-2"), "x > 3"));
    assertThat(Addressed.parse("@\"my site\"")).isEqualTo(new Addressed(List.of("my site"), ""));
    assertThat(Addressed.parse("@(a, b) is c")).isEqualTo(new Addressed(List.of(), "@(a, b) is c"));
  }
}
