package org.obliq.runtime.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

final class GrowableListTest {
  /** It grows and then shrinks, so that the ring wraps and changes its size both ways. */
  @Property(tries = 100)
  void behavesLikeJavasList(@ForAll long seed) {
    Random random = new Random(seed);
    GrowableList list = new GrowableList();
    List<Object> model = new ArrayList<>();
    for (long step = 0; step < 400; step++) {
      if (model.isEmpty() || random.nextInt(400) > step) {
        int index = random.nextInt(model.size() + 1);
        list.insert(index, step);
        model.add(index, step);
      } else {
        int index = random.nextInt(model.size());
        assertThat(list.remove(index)).isEqualTo(model.remove(index));
      }
      assertThat(Arrays.asList(list.contents(null).parts)).isEqualTo(model);
    }
  }
}
