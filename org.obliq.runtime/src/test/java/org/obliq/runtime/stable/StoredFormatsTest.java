package org.obliq.runtime.stable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.codec.Pickles;
import org.obliq.runtime.stream.FileSystem;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.ValuePrinter;

/** What each released format wrote must open for ever. These files are never made again. */
final class StoredFormatsTest {
  private static final Path SAMPLES = Path.of("src/test/resources/formats");

  private final Site site = new Site(new SiteOptions());
  private final ObliqThread thread = site.threads().begin("test");

  private String print(Object value) {
    return ValuePrinter.print(thread, value, 9);
  }

  @Test
  void pickleVersion1() throws IOException {
    ObliqObject sample =
        (ObliqObject)
            Pickles.read(thread, Files.readAllBytes(SAMPLES.resolve("everything-1.pickle")), false);
    assertThat(print(sample.select(thread, "basics")))
        .isEqualTo(
            "[ok, true, false, ~9223372036854775808, 2.5, 'é', \"t😀\", <the exception 'e'>, text_length, option k => 1 end]");
    assertThat(sample.select(thread, "me")).isSameAs(sample);
    assertThat(sample.select(thread, "far")).isEqualTo(7L);
    assertThat(List.of(sample.select(thread, "count"), sample.select(thread, "count")))
        .containsExactly(42L, 43L);
    assertThat(print(sample.select(thread, "collections"))).isEqualTo("[\"v\", [2, 4], true]");
    assertThat(print(sample.select(thread, "terms")))
        .isEqualTo("[~3, 1.5, 'c', true, [9, 8], 5, [4, 6], \"caught\", 2, 11, ok]");
  }

  @Test
  void pickleVersion1WithUnboxedArrays() throws IOException {
    assertThat(
            print(
                Pickles.read(
                    thread, Files.readAllBytes(SAMPLES.resolve("numbers-1.pickle")), false)))
        .isEqualTo("[[~1, 300], [0.5, 0.5]]");
  }

  @Test
  void checkpointVersion1() throws IOException {
    FileSystem files = new FileSystem(SAMPLES, true, site.console());
    byte[] bytes = Files.readAllBytes(SAMPLES.resolve("ledger-1.bin"));
    Checkpoints.Heading heading = Checkpoints.heading(bytes);
    LocalObject sample = Checkpoints.read(thread, bytes, heading.identity(), files, false);
    assertThat(heading.version()).isEqualTo(1);
    assertThat(sample.identity()).hasToString("0b94cf34bb3ac3c79aa7b9a1222ab8d1");
    assertThat(sample.shape().isProtected()).isTrue();
    assertThat(print(sample.select(thread, "report")))
        .isEqualTo("[12, \"self\", <a mutex>, <a condition>, <a file system>, <a file system>]");
  }

  @Test
  void checkpointVersion2() throws IOException {
    FileSystem files = new FileSystem(SAMPLES, true, site.console());
    byte[] bytes = Files.readAllBytes(SAMPLES.resolve("ledger-2.bin"));
    Checkpoints.Heading heading = Checkpoints.heading(bytes);
    LocalObject sample = Checkpoints.read(thread, bytes, heading.identity(), files, false);
    assertThat(heading.version()).isEqualTo(300);
    assertThat(sample.identity()).hasToString("f8d01bd1a44f2a0e03276b21c9480fdd");
    assertThat(print(sample.select(thread, "report"))).isEqualTo("[12, \"second\", <a mutex>]");
  }

  @Test
  void aLaterFormatIsRefusedByItsNumber() throws IOException {
    byte[] pickle = Files.readAllBytes(SAMPLES.resolve("everything-1.pickle"));
    pickle[4] = 99;
    assertThatThrownBy(() -> Pickles.read(thread, pickle, false))
        .isInstanceOfSatisfying(
            Failure.class, failure -> assertThat(failure.note()).contains("format 99"));
  }
}
