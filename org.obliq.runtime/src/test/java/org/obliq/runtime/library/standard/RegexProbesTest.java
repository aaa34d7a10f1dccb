package org.obliq.runtime.library.standard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class RegexProbesTest {
  private static final List<String> PIECES =
      List.of(
          "a",
          "b",
          "ab",
          ".",
          "^",
          "$",
          "\\b",
          "\\1",
          "\\12",
          "\\w",
          "\\x61",
          "\\p{L}",
          "\\Qa)\\E",
          "\\Q\\E",
          "\\(",
          "[a)]",
          "[]|a]",
          "[^]a[b]]",
          "[a\\]]",
          "(",
          "(",
          "(?:",
          "(?=",
          "(?!",
          "(?<=",
          "(?<!",
          "(?>",
          "(?<n>",
          "\\k<n>",
          "(?i)",
          "(?x)",
          "(?-x)",
          "(?x:",
          " ",
          "#)\n",
          ")",
          ")",
          ")",
          "|",
          "*",
          "+",
          "?",
          "{2}",
          "{0,2}",
          "*?",
          "++");

  private static String outcome(String pattern, String text) {
    try {
      Matcher matcher = Pattern.compile(pattern).matcher(text).useTransparentBounds(true);
      return matcher.matches()
          + " "
          + matcher
              .reset()
              .results()
              .map(
                  match ->
                      IntStream.rangeClosed(0, match.groupCount())
                          .mapToObj(i -> match.start(i) + "-" + match.end(i))
                          .toList())
              .toList();
    } catch (PatternSyntaxException e) {
      return "malformed";
    }
  }

  @Test
  void probesChangeNoMatchAndNoGroup() {
    Random random = new Random(12);
    int wellFormed = 0;
    for (int i = 0; i < 200_000; i++) {
      String pattern =
          random
              .ints(1 + random.nextInt(8), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(Collectors.joining());
      String text =
          random
              .ints(random.nextInt(6), 0, 6)
              .mapToObj(c -> "aab)2 ".substring(c, c + 1))
              .collect(Collectors.joining());
      String expected = outcome(pattern, text);
      wellFormed += expected.equals("malformed") ? 0 : 1;
      assertThat(outcome(RegexProbes.insert(pattern), text))
          .as("%s on '%s'", pattern, text)
          .isEqualTo(expected);
    }
    assertThat(wellFormed).isGreaterThan(20_000);
  }

  @Test
  void anEverydayPatternIsLeftAlone() {
    assertThat(RegexProbes.insert("^(\\w+)=([0-9]+|none)\\s*$"))
        .isEqualTo("^(\\w+)=([0-9]+|none)\\s*$");
  }
}
