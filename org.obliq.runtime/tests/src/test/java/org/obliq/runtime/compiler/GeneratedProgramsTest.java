package org.obliq.runtime.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.Tier;
import org.obliq.testkit.TestSite;

/**
 * Random programs print the same in every tier: results, errors, hints and stacks. For a longer
 * search, set the properties obliq.firstSeed and obliq.seeds.
 */
final class GeneratedProgramsTest {
  private static final AtomicInteger RUNS = new AtomicInteger();

  @Test
  void tiersAgree() {
    long first = Long.getLong("obliq.firstSeed", 0);
    long count = Long.getLong("obliq.seeds", 40);
    for (long seed = first; seed < first + count; seed++) {
      String program = ProgramGenerator.program(seed);
      String expected = output(program, Tier.INTERPRETED);
      assertThat(expected)
          .as("seed %d:%n%s", seed, program)
          .doesNotContain("internal fault", "error: expected", "is not defined");
      for (Tier tier : List.of(Tier.COMPILED, Tier.EAGER)) {
        assertThat(output(program, tier))
            .as("seed %d, %s:%n%s", seed, tier, program)
            .isEqualTo(expected);
      }
    }
  }

  private static String output(String program, Tier tier) {
    try (TestSite site = new TestSite(new SiteOptions().tier(tier))) {
      // What a shape has learnt outlasts its site, so each run gets shapes of its own.
      String field = "f%07d".formatted(RUNS.incrementAndGet());
      return site.ask(program.replace("uniqueId", field)).replace(field, "uniqueId");
    }
  }
}
