package org.obliq.runtime.library.standard;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;

/**
 * Searches in a time that grows with the text and the pattern, where Java's grows with their
 * product. So no search outlasts an interrupt or a budget by much.
 */
final class TextSearch {
  /** Up to this product of the lengths, or for a pattern this short, Java's own search is quick. */
  private static final long SMALL_PRODUCT = 1 << 22;

  private static final int SHORT_PATTERN = 4;
  private static final int POLL_EVERY = 1 << 16;

  private final ObliqThread thread;
  private final String pattern;
  private final String text;
  private final boolean backwards;

  /** After a mismatch, how much of the pattern still matches: Knuth, Morris and Pratt's table. */
  private final int @Nullable [] fallback;

  TextSearch(ObliqThread thread, String pattern, String text, boolean backwards) {
    this.thread = thread;
    this.pattern = pattern;
    this.text = text;
    this.backwards = backwards;
    boolean quick =
        pattern.length() <= SHORT_PATTERN
            || (long) pattern.length() * text.length() <= SMALL_PRODUCT;
    this.fallback = quick ? null : table();
  }

  private char patternAt(int index) {
    return pattern.charAt(backwards ? pattern.length() - 1 - index : index);
  }

  private int[] table() {
    int[] table = new int[pattern.length()];
    for (int i = 1; i < table.length; i++) {
      table[i] = advance(table, table[i - 1], patternAt(i));
    }
    return table;
  }

  private int advance(int[] table, int matched, char next) {
    int kept = matched;
    while (kept > 0 && patternAt(kept) != next) {
      kept = table[kept - 1];
    }
    return patternAt(kept) == next ? kept + 1 : 0;
  }

  /** As {@link String#indexOf(String, int)}, or backwards as {@code lastIndexOf}. */
  int from(int offset) {
    if (fallback == null) {
      return backwards ? text.lastIndexOf(pattern, offset) : text.indexOf(pattern, offset);
    }
    int step = backwards ? -1 : 1;
    int matched = 0;
    int first = backwards ? Math.min(offset + pattern.length(), text.length()) - 1 : offset;
    for (int i = first; i >= 0 && i < text.length(); i += step) {
      matched = advance(fallback, matched, text.charAt(i));
      if (matched == pattern.length()) {
        return backwards ? i : i + 1 - matched;
      } else if (i % POLL_EVERY == 0) {
        thread.poll();
      }
    }
    return -1;
  }
}
