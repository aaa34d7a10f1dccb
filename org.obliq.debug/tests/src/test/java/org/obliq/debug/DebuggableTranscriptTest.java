package org.obliq.debug;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.obliq.debug.agent.Agent;
import org.obliq.runtime.Tier;
import org.obliq.testkit.Transcript;

/**
 * Programs mean the same at sites that a debugger can attach to, as they pass from one tier to the
 * other.
 */
final class DebuggableTranscriptTest {
  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicTest> plays() throws IOException {
    return Transcript.all().stream()
        .map(
            transcript ->
                DynamicTest.dynamicTest(
                    transcript.name(),
                    () ->
                        transcript.play(
                            scratch,
                            options -> options.tier(Tier.EAGER).debugHook(new Agent().hook()))));
  }
}
