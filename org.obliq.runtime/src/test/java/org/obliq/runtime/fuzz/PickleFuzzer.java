package org.obliq.runtime.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.codec.Pickles;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Copier;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.ValuePrinter;

/**
 * A target for Jazzer. The input gets a valid envelope, or the checksum would keep it from the
 * decoder.
 */
public final class PickleFuzzer {
  private static final Site SITE = new Site(new SiteOptions());
  private static final ObliqThread THREAD = SITE.threads().begin("fuzz");

  private PickleFuzzer() {}

  public static void fuzzerTestOneInput(byte[] body) {
    Object value;
    try {
      value = Pickles.read(THREAD, Pickles.ENVELOPE.seal(out -> out.raw(body)), true);
    } catch (Failure failure) {
      assertThat(failure.is(Pickles.FAILURE) && !failure.note().contains("internal fault"))
          .as(failure.note())
          .isTrue();
      return;
    }
    // Whatever was let in must be a sound value.
    assertThat(ValuePrinter.print(THREAD, value, 3)).isNotEmpty();
    try {
      Pickles.read(THREAD, Pickles.write(THREAD, Copier.copy(THREAD, value)), true);
    } catch (Failure failure) {
      assertThat(failure.text()).contains("protected");
    }
  }
}
