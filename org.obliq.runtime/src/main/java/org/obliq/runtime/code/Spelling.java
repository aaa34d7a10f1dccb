package org.obliq.runtime.code;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the name that a misspelt one was probably meant to be. */
public final class Spelling {
  /** Comparing takes the square of the length, and nobody has typed a name longer than this. */
  private static final int LONGEST = 200;

  private Spelling() {}

  /** The nearest candidate, or null when none is near enough to be worth suggesting. */
  public static @Nullable String nearest(String name, Iterable<String> candidates) {
    if (name.length() > LONGEST) {
      return null;
    }
    String wanted = name.toLowerCase(Locale.ROOT);
    int bestDistance = Math.min(name.length() / 3, 3) + 1;
    String best = null;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - name.length()) < bestDistance && !candidate.equals(name)) {
        int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT));
        if (distance < bestDistance) {
          best = candidate;
          bestDistance = distance;
        }
      }
    }
    return best;
  }

  /** Edit distance, where swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[] older = new int[b.length() + 1];
    int[] old = new int[b.length() + 1];
    int[] row = new int[b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      int[] spare = older;
      older = old;
      old = row;
      row = spare;
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        if (i == 0) {
          row[j] = j;
          continue;
        }
        int substitution = old[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(substitution, Math.min(old[j], row[j - 1]) + 1);
        if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2)) {
          if (a.charAt(i - 2) == b.charAt(j - 1)) {
            row[j] = Math.min(row[j], older[j - 2] + 1);
          }
        }
      }
    }
    return row[b.length()];
  }
}
