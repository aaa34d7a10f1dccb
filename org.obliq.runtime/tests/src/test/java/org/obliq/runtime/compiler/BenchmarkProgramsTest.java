package org.obliq.runtime.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.Tier;
import org.obliq.runtime.code.Literals;
import org.obliq.testkit.Sandbox;
import org.obliq.testkit.TestSite;

/** Each benchmark verifies its own result, and is hot enough in two rounds to be compiled. */
final class BenchmarkProgramsTest {
  private static final Path BENCHMARKS = Sandbox.CHECKOUT.resolve("benchmarks");

  @TestFactory
  List<DynamicTest> programs() throws IOException {
    try (Stream<Path> files = Files.walk(BENCHMARKS)) {
      List<DynamicTest> tests =
          files
              .filter(
                  file ->
                      file.startsWith(BENCHMARKS.resolve("programs"))
                          || file.startsWith(BENCHMARKS.resolve("untuned")))
              .filter(file -> file.getFileName().toString().matches("[a-z]+\\.obl"))
              .map(file -> dynamicTest(file.getFileName().toString(), () -> run(file)))
              .toList();
      assertThat(tests).hasSizeGreaterThanOrEqualTo(19);
      return tests;
    }
  }

  private static void run(Path file) {
    SiteOptions options = new SiteOptions().tier(Tier.AUTO).parameters(List.of("benchmark", "2"));
    try (TestSite site = new TestSite(options)) {
      site.value("load " + Literals.text(file.toString()) + ";");
      assertThat(site.takePrinted()).isEqualTo("verified");
    }
  }
}
