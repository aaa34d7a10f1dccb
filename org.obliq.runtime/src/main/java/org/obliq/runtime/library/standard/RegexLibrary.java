package org.obliq.runtime.library.standard;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Text;

final class RegexLibrary {
  private static final int MOST_KEPT = 256;
  private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();

  private RegexLibrary() {}

  static Library declare() {
    Library regex =
        new Library(
            "regex",
            "Regular expressions, as in java.util.regex. A match is an array: the matched text, then that of each group.");
    regex.procedure(
        "matches",
        "(pattern: Text, t: Text): Bool",
        "Whether the whole of t matches.",
        a -> matcher(a).matches());
    regex.procedure(
        "find",
        "(pattern: Text, t: Text): [Text]",
        "The first match in t, or an empty array.",
        a -> {
          Matcher matcher = matcher(a);
          return matcher.find() ? groups(matcher) : LocalArray.of(List.of());
        });
    regex.procedure(
        "findAll",
        "(pattern: Text, t: Text): [[Text]]",
        "Every match in t.",
        a -> LocalArray.of(matcher(a).results().map(RegexLibrary::groups).toList()));
    regex.procedure(
        "replace",
        "(pattern: Text, t: Text, replacement: Text): Text",
        "Replaces every match. In the replacement, $1 stands for a group.",
        a -> {
          try {
            return matcher(a).replaceAll(a.string(2));
          } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw Failure.error("the replacement " + Literals.text(a.string(2)) + " is malformed")
                .withNote(String.valueOf(e.getMessage()));
          }
        });
    regex.procedure(
        "split",
        "(pattern: Text, t: Text): [Text]",
        "The pieces between the matches, empty ones included.",
        a ->
            LocalArray.of(
                Stream.of(pattern(a).split(new Interruptible(a.thread(), a.string(1)), -1))
                    .map(Text::of)
                    .toList()));
    regex.procedure(
        "quote",
        "(t: Text): Text",
        "A pattern that matches exactly t.",
        a -> Pattern.quote(a.string(0)));
    return regex;
  }

  private static Pattern pattern(Arguments a) {
    if (COMPILED.size() > MOST_KEPT) {
      COMPILED.clear();
    }
    try {
      return COMPILED.computeIfAbsent(a.string(0), Pattern::compile);
    } catch (PatternSyntaxException e) {
      throw Failure.error("the pattern " + Literals.text(a.string(0)) + " is malformed")
          .withNote(e.getDescription() + " at index " + e.getIndex());
    }
  }

  private static Matcher matcher(Arguments a) {
    return pattern(a).matcher(new Interruptible(a.thread(), a.string(1)));
  }

  /** A group that took no part gives the empty text. */
  private static LocalArray groups(java.util.regex.MatchResult match) {
    return new LocalArray(
        IntStream.rangeClosed(0, match.groupCount())
            .mapToObj(i -> Text.of(Objects.requireNonNullElse(match.group(i), "")))
            .toArray());
  }

  /** Matching can take exponential time, and Ctrl-C and budgets must still end it. */
  private record Interruptible(ObliqThread thread, String text) implements CharSequence {
    @Override
    public char charAt(int index) {
      thread.poll();
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
