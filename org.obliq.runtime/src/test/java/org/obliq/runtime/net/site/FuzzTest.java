package org.obliq.runtime.net.site;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.Pickles;
import org.obliq.runtime.fuzz.PickleFuzzer;

/**
 * Runs the fuzz targets on their seeds, on what Jazzer has found, and on seeded mutations of both.
 * It also leaves the seeds where scripts/fuzz starts from.
 */
final class FuzzTest {
  private static final Path FINDINGS = Path.of("src/test/resources/fuzz");

  private static void exercise(String name, List<byte[]> seeds, Consumer<byte[]> target)
      throws IOException {
    List<byte[]> inputs = new ArrayList<>(seeds);
    if (Files.isDirectory(FINDINGS.resolve(name))) {
      try (Stream<Path> findings = Files.list(FINDINGS.resolve(name))) {
        for (Path finding : findings.sorted().toList()) {
          inputs.add(Files.readAllBytes(finding));
        }
      }
    }
    Path corpus = Files.createDirectories(Path.of("target", "fuzz", name));
    for (int i = 0; i < inputs.size(); i++) {
      Files.write(corpus.resolve("seed-" + i), inputs.get(i));
      target.accept(inputs.get(i));
    }
    Random random = new Random(6);
    for (int i = 0; i < 5000; i++) {
      byte[] mutant = inputs.get(random.nextInt(inputs.size())).clone();
      for (int changes = random.nextInt(3); changes >= 0; changes--) {
        mutant[random.nextInt(mutant.length)] =
            (byte) (random.nextBoolean() ? random.nextInt(40) : random.nextInt());
      }
      org.assertj.core.api.Assertions.assertThatCode(() -> target.accept(mutant))
          .as(HexFormat.of().formatHex(mutant))
          .doesNotThrowAnyException();
    }
  }

  @Test
  void messages() throws IOException {
    exercise("wire", WireFuzzer.seeds(), WireFuzzer::fuzzerTestOneInput);
  }

  @Test
  void pickles() throws IOException {
    ByteReader body =
        Pickles.ENVELOPE.open(
            Files.readAllBytes(Path.of("src/test/resources/formats/everything-1.pickle")));
    exercise(
        "pickle",
        List.of(body.raw(body.remaining()), new byte[] {1, 15, 2, 3, 4, 11, 2, 't', 17, 0}),
        PickleFuzzer::fuzzerTestOneInput);
  }
}
