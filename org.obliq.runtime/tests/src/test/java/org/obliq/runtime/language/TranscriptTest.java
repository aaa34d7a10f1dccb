package org.obliq.runtime.language;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.obliq.testkit.Transcript;

/** The language and its libraries, as dialogues with the top level. */
final class TranscriptTest {
  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicTest> transcripts() throws IOException {
    return Transcript.all().stream()
        .map(
            transcript ->
                dynamicTest(transcript.name(), () -> transcript.play(scratch, options -> {})));
  }
}
