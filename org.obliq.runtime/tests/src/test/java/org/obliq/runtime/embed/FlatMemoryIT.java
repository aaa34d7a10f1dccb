package org.obliq.runtime.embed;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

final class FlatMemoryIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @Test
  void aHostServesMoreThanItsHeapCouldKeep() {
    ObliqProcess.Result result =
        sandbox
            .command(
                List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-Xmx" + LongLivedHost.HEAP_MEGABYTES + "m",
                    "-XX:+UseSerialGC",
                    "-XX:TieredStopAtLevel=1",
                    "-cp",
                    System.getProperty("java.class.path"),
                    LongLivedHost.class.getName()))
            .finish();
    assertThat(result.out().lines())
        .as(result.err())
        .containsExactly(
            "define", "define after a module", "new code", "load", "200003", "put", "new bindings");
    assertThat(result.status()).isZero();
  }
}
