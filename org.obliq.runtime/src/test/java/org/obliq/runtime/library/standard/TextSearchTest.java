package org.obliq.runtime.library.standard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.thread.ObliqThread;

final class TextSearchTest {
  @Test
  void findsWhatJavaFinds() {
    ObliqThread thread = new Site(new SiteOptions()).threads().begin("test");
    Random random = new Random(3);
    String text =
        random.ints(500_000, 0, 4).mapToObj(c -> c == 0 ? "b" : "a").collect(Collectors.joining());
    for (int i = 0; i < 200; i++) {
      int start = i == 0 ? 0 : i == 1 ? text.length() - 40 : random.nextInt(text.length() - 50);
      String pattern = text.substring(start, start + (i < 2 ? 40 : 10 + random.nextInt(30)));
      for (int offset : new int[] {0, start, start + 1, Math.max(0, start - 1), text.length()}) {
        assertThat(new TextSearch(thread, pattern, text, false).from(offset))
            .isEqualTo(text.indexOf(pattern, offset));
        assertThat(new TextSearch(thread, pattern, text, true).from(offset))
            .isEqualTo(text.lastIndexOf(pattern, offset));
      }
    }
  }
}
