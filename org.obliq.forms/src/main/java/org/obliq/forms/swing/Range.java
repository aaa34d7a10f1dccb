package org.obliq.forms.swing;

import java.util.List;

/** The sizes in pixels that a view can take along an axis. */
record Range(int least, int natural, int most) {
  /** How far text and the like stretch: far, and yet next to nothing beside a Fill. */
  static final int LOOSE = 20_000;

  private static final int LONGEST = 30_000;
  private static final int MOST_STRETCH = 100_000_000;

  static Range of(long least, long natural, long most) {
    int bounded = (int) Math.max(0, Math.min(natural, LONGEST));
    return new Range(
        (int) Math.max(0, Math.min(least, bounded)),
        bounded,
        (int) Math.max(bounded, Math.min(most, MOST_STRETCH)));
  }

  static Range rigid(long size) {
    return of(size, size, size);
  }

  static Range atLeast(long size) {
    return of(size, size, size + LOOSE);
  }

  Range plus(int pixels) {
    return then(rigid(pixels));
  }

  /** Of two views in a row. */
  Range then(Range next) {
    return of((long) least + next.least, (long) natural + next.natural, (long) most + next.most);
  }

  /** Of two views that get the same size. */
  Range beside(Range other) {
    return of(
        Math.max(least, other.least), Math.max(natural, other.natural), Math.min(most, other.most));
  }

  /**
   * Divides a length. What is over or under the natural sizes is shared in proportion to stretch or
   * shrink; beyond those, all sizes are scaled alike.
   */
  static int[] divide(int length, List<Range> ranges) {
    double least = ranges.stream().mapToDouble(Range::least).sum();
    double natural = ranges.stream().mapToDouble(Range::natural).sum();
    double most = ranges.stream().mapToDouble(Range::most).sum();
    int[] sizes = new int[ranges.size()];
    double exact = 0;
    int given = 0;
    for (int i = 0; i < sizes.length; i++) {
      Range range = ranges.get(i);
      if (length < least) {
        exact += range.least * (double) length / least;
      } else if (length < natural) {
        exact +=
            range.natural - (range.natural - range.least) * (natural - length) / (natural - least);
      } else if (length < most) {
        exact +=
            range.natural + (range.most - range.natural) * (length - natural) / (most - natural);
      } else if (most > 0) {
        exact += range.most * (double) length / most;
      }
      sizes[i] = (int) Math.round(exact) - given;
      given += sizes[i];
    }
    return sizes;
  }
}
