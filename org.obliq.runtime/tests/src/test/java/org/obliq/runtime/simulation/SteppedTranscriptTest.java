package org.obliq.runtime.simulation;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.obliq.runtime.thread.StepObserver;
import org.obliq.testkit.Transcript;

/** A simulated site runs other nodes and no inline caches, and must mean the same by every term. */
final class SteppedTranscriptTest {
  @TempDir Path scratch;

  static List<Transcript> transcripts() throws IOException {
    return Transcript.all();
  }

  @ParameterizedTest
  @MethodSource("transcripts")
  void plays(Transcript transcript) throws IOException {
    StepObserver deaf =
        (StepObserver)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {StepObserver.class},
                (proxy, method, arguments) -> null);
    transcript.play(scratch, options -> options.steps(deaf));
  }
}
