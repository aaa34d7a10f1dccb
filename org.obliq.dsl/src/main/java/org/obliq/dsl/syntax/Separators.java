package org.obliq.dsl.syntax;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Finds forgotten separators. Any name may be an infix operator, so after a line with no {@code ;}
 * the parser fails later, and at something innocent. A trial with the separator shows if it was
 * that.
 */
final class Separators {
  /** Each is one more parse of the text. */
  private static final int MOST_TRIALS = 8;

  private Separators() {}

  /** A name that began a line and was read as an operator, and where its phrase then failed. */
  record Suspect(int name, int failure) {}

  /** {@code parse} takes the separators to supply, by the offset of the name after each. */
  static Map<Integer, String> missing(
      List<Suspect> first, int most, Function<Map<Integer, String>, TokenGuide> parse) {
    Map<Integer, String> missing = new HashMap<>();
    Set<Integer> tried = new HashSet<>();
    List<Suspect> suspects = first;
    while (tried.size() < Math.min(most, MOST_TRIALS)) {
      Suspect suspect =
          suspects.stream().filter(s -> !tried.contains(s.name)).findFirst().orElse(null);
      if (suspect == null) {
        break;
      }
      tried.add(suspect.name);
      for (String separator : List.of(";", ",")) {
        missing.put(suspect.name, separator);
        TokenGuide trial = parse.apply(missing);
        if (trial.problems().stream()
            .noneMatch(p -> suspect.name <= p.start() && p.start() <= suspect.failure)) {
          suspects = trial.suspects();
          break;
        }
        missing.remove(suspect.name);
      }
    }
    return missing;
  }
}
