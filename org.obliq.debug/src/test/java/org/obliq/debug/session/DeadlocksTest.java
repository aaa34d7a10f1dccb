package org.obliq.debug.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DeadlocksTest {
  @Test
  void findsEachCycleWithoutTheThreadsThatOnlyWaitForIt() {
    Map<String, String> waits =
        Map.of(
            "a", "b", "b", "c", "c", "b", "d", "e", "e", "f", "f", "d", "g", "running", "h", "h");
    assertThat(Deadlocks.cycles(waits))
        .map(Set::copyOf)
        .containsExactlyInAnyOrder(Set.of("b", "c"), Set.of("d", "e", "f"));
  }
}
