package org.obliq.runtime.compiler;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.obliq.runtime.Tier;
import org.obliq.testkit.Transcript;

/** The conformance suite, in each tier that can be forced. */
final class ForcedTiersTest {
  @TempDir Path scratch;

  @TestFactory
  List<DynamicTest> transcripts() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Tier tier : List.of(Tier.INTERPRETED, Tier.COMPILED, Tier.EAGER)) {
      for (Transcript transcript : Transcript.all()) {
        tests.add(
            dynamicTest(
                transcript.name() + ", " + tier,
                () -> transcript.play(scratch, options -> options.tier(tier))));
      }
    }
    return tests;
  }
}
