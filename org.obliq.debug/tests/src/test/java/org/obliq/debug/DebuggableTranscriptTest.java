package org.obliq.debug;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.debug.agent.Agent;
import org.obliq.testkit.Transcript;

/** The later libraries mean the same at sites that a debugger can attach to. */
final class DebuggableTranscriptTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(strings = {"mobile", "stable", "active", "collections", "java"})
  void plays(String name) throws IOException {
    Transcript transcript =
        Transcript.all().stream()
            .filter(one -> one.name().equals(name + ".transcript"))
            .findFirst()
            .orElseThrow();
    transcript.play(scratch, options -> options.debugHook(new Agent().hook()));
  }
}
