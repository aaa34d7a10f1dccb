package org.obliq.runtime.codec;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An enum whose constants travel as numbers, which are never changed or used again. */
public final class Tags<E extends Tags.Numbered> {
  private final List<@Nullable E> byNumber = new ArrayList<>();

  /** A constant with its number. Its place in its enum means nothing. */
  public interface Numbered {
    int number();
  }

  public Tags(E[] constants) {
    for (E constant : constants) {
      while (byNumber.size() <= constant.number()) {
        byNumber.add(null);
      }
      if (byNumber.set(constant.number(), constant) != null) {
        throw new IllegalArgumentException("two tags have the number " + constant.number());
      }
    }
  }

  public E read(ByteReader in) {
    E constant = byNumber.get(in.below(byNumber.size()));
    if (constant == null) {
      throw new MalformedException("a number is out of range");
    }
    return constant;
  }
}
