package org.obliq.debug.session;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OutputTagsTest {
  @Test
  void tagsEachLineOnceHoweverItIsCut() {
    OutputTags tags = new OutputTags();
    assertThat(
            tags.tag("a", "one\ntw")
                + tags.tag("a", "o\n\nthr")
                + tags.tag("b", "four\n")
                + tags.tag("a", "ee")
                + tags.interrupt()
                + tags.interrupt())
        .isEqualTo("[a] one\n[a] two\n[a] \n[a] thr\n[b] four\n[a] ee\n");
  }
}
