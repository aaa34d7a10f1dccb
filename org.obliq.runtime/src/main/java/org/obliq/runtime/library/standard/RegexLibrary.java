package org.obliq.runtime.library.standard;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Entry;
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
        RegexLibrary::split);
    regex.procedure(
        "quote",
        "(t: Text): Text",
        "A pattern that matches exactly t.",
        a -> Pattern.quote(a.string(0)));
    for (Entry entry : regex.entries()) {
      if (entry.signatures().get(0).startsWith("(pattern:")) {
        entry.reads(
            text -> {
              pattern(text);
              return null;
            });
      }
    }
    return regex;
  }

  private static Pattern pattern(String text) {
    if (COMPILED.size() > MOST_KEPT) {
      COMPILED.clear();
    }
    try {
      return COMPILED.computeIfAbsent(text, RegexLibrary::compile);
    } catch (PatternSyntaxException e) {
      throw Failure.error("the pattern " + Literals.text(text) + " is malformed")
          .withNote(e.getDescription() + " at index " + e.getIndex());
    }
  }

  /** A mistake is reported by its place in the user's own pattern. */
  private static Pattern compile(String pattern) {
    try {
      return Pattern.compile(RegexProbes.insert(pattern));
    } catch (PatternSyntaxException e) {
      return Pattern.compile(pattern);
    }
  }

  /** With transparent bounds, a look-ahead asks for the length: see {@link RegexProbes}. */
  private static Matcher matcher(Arguments a) {
    return pattern(a.string(0))
        .matcher(new Interruptible(a.thread(), a.string(1)))
        .useTransparentBounds(true);
  }

  /** As Java splits: an empty match at the start cuts nothing off. */
  private static LocalArray split(Arguments a) {
    String text = a.string(1);
    List<Text> pieces = new ArrayList<>();
    int start = 0;
    for (Matcher matcher = matcher(a); matcher.find(); ) {
      if (matcher.end() > 0) {
        pieces.add(Text.of(text.substring(start, matcher.start())));
        start = matcher.end();
      }
    }
    pieces.add(Text.of(text.substring(start)));
    return LocalArray.of(pieces);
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
      thread.poll();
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
