package org.obliq.runtime.value;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A subclass of {@link LocalObject} with so many numbers and references, which lets an object be
 * one allocation. Each is generated when first needed, and serves all layouts of its size.
 */
public final class ObjectClass {
  /** Of each sort. Further fields are loose. This also bounds the number of classes. */
  static final int MOST_SLOTS = 32;

  private static final Map<Integer, ObjectClass> KNOWN = new HashMap<>();

  public final int numbers;
  public final int references;
  private final @Nullable LocalObject sample;

  private ObjectClass(int numbers, int references, @Nullable LocalObject sample) {
    this.numbers = numbers;
    this.references = references;
    this.sample = sample;
  }

  static synchronized ObjectClass with(int numbers, int references) {
    int key = numbers * (MOST_SLOTS + 1) + references;
    ObjectClass known = KNOWN.get(key);
    if (known == null) {
      LocalObject sample = key == 0 ? null : new ObjectClassWriter(numbers, references).sample();
      known = new ObjectClass(numbers, references, sample);
      KNOWN.put(key, known);
    }
    return known;
  }

  public Class<? extends LocalObject> type() {
    return sample == null ? LocalObject.class : sample.getClass();
  }

  public static String numberField(int index) {
    return "n" + index;
  }

  public static String referenceField(int index) {
    return "r" + index;
  }

  /** It takes the layout, whether the object is serialized, the numbers and the references. */
  public static String constructor(int numbers, int references) {
    return "(Lorg/obliq/runtime/value/ObjectLayout;Z"
        + "J".repeat(numbers)
        + "Ljava/lang/Object;".repeat(references)
        + ")V";
  }

  LocalObject blank(ObjectLayout layout) {
    boolean serialized = layout.shape.isSerialized();
    return sample == null ? new LocalObject(layout, serialized) : sample.blank(layout, serialized);
  }
}
