package org.obliq.runtime.library.standard;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes a regular expression interruptible. Java's matcher can be stopped only when it asks its
 * text for something, and where a pattern matches the empty text it can loop or backtrack for ages
 * without asking. So an empty look-ahead, which changes no match but asks for the length, goes
 * after every part that can match without reading a character.
 */
final class RegexProbes {
  private static final String PROBE = "(?=)";

  /** Java prepares a pattern that begins with a literal in a time of the square of its length. */
  private static final int LONG_PATTERN = 1000;

  private static final Pattern FLAGS = Pattern.compile("\\(\\?([a-zA-Z]*)(?:-([a-zA-Z]*))?([:)])");
  private static final Pattern GROUP = Pattern.compile("\\(\\?(?:<?[=!]|>|<\\w*>)");
  private static final Pattern ESCAPE =
      Pattern.compile("(?s)\\\\(?:[pPxN]\\{[^}]*}|b\\{g}|k<\\w*>|[pPc].|x\\w{2}|u\\w{4}|[0-9]+|.)");
  private static final Pattern QUANTIFIER = Pattern.compile("[*+?]|\\{[0-9][^}]*}");

  private final String pattern;
  private final StringBuilder out = new StringBuilder();
  private final Deque<Boolean> outerComments = new ArrayDeque<>();
  private int next;
  private boolean comments;

  /** Whether the alternative so far is sure to have read a character or passed a probe. */
  private boolean asked;

  private RegexProbes(String pattern) {
    this.pattern = pattern;
  }

  /** A pattern with the same matches and groups, and malformed if this one is. */
  static String insert(String pattern) {
    RegexProbes probes = new RegexProbes(pattern);
    if (pattern.length() > LONG_PATTERN && "*+?{".indexOf(pattern.charAt(0)) < 0) {
      probes.out.append(PROBE);
    }
    for (probes.skipComments(); probes.next < pattern.length(); probes.skipComments()) {
      probes.item();
    }
    return probes.out.toString();
  }

  private void item() {
    char first = pattern.charAt(next);
    if (first == '(') {
      open();
    } else if (first == '|' || first == ')') {
      out.append(asked ? "" : PROBE);
      copy(next + 1);
      asked = false;
      if (first == ')') {
        comments = outerComments.isEmpty() ? comments : outerComments.pop();
        quantifier(false, out.length());
      }
    } else {
      int start = out.length();
      boolean reads = atom(first);
      quantifier(reads, start);
    }
  }

  private void open() {
    Matcher flags = at(FLAGS);
    Matcher group = at(GROUP);
    if (flags == null || flags.group(3).equals(":")) {
      outerComments.push(comments);
      asked = false;
    }
    if (flags != null) {
      comments =
          (comments || flags.group(1).contains("x"))
              && !String.valueOf(flags.group(2)).contains("x");
    }
    copy(flags != null ? flags.end() : group != null ? group.end() : next + 1);
  }

  /** Copies a character, a class, an anchor or an escape, and says whether it reads a character. */
  private boolean atom(char first) {
    if (first == '[') {
      characterClass();
      return true;
    } else if (pattern.startsWith("\\Q", next)) {
      int start = next;
      quotation();
      // After an empty one, a quantifier belongs to what came before.
      asked = false;
      return !pattern.startsWith("\\E", start + 2);
    } else if (first == '\\') {
      Matcher escape = at(ESCAPE);
      copy(escape == null ? next + 1 : escape.end());
      return escape != null && "AbBGzZk123456789".indexOf(escape.group().charAt(1)) < 0;
    } else if (at(QUANTIFIER) != null) {
      return false;
    }
    copy(next + Character.charCount(pattern.codePointAt(next)));
    return first != '^' && first != '$';
  }

  private void quotation() {
    int end = pattern.indexOf("\\E", next + 2);
    copy(end < 0 ? pattern.length() : end + 2);
  }

  /** A bracket that would leave a class empty is one of its characters. */
  private void characterClass() {
    int depth = 0;
    boolean empty = true;
    do {
      char c = pattern.charAt(next);
      if (c == '\\') {
        empty &= !atom(c);
      } else {
        depth += c == '[' ? 1 : c == ']' && !empty ? -1 : 0;
        empty = c == '[';
        copy(next + (pattern.startsWith("[^", next) ? 2 : 1));
      }
      skipComments();
    } while (depth > 0 && next < pattern.length());
  }

  /** Copies what may follow the atom that starts at an index of the output. */
  private void quantifier(boolean reads, int atom) {
    int atomEnd = out.length();
    skipComments();
    Matcher quantifier = at(QUANTIFIER);
    if (quantifier == null) {
      asked |= reads;
      return;
    }
    String spelling = quantifier.group();
    // The last digits of a back-reference may be literals, and a quotation is no single atom.
    if (!reads
        && atomEnd > atom
        && !out.substring(atom, atomEnd).matches("(?s)\\\\([0-9]{2}|Q).*")) {
      out.insert(atomEnd, PROBE + ")").insert(atom, "(?:");
    }
    copy(quantifier.end());
    skipComments();
    if (pattern.startsWith("?", next) || pattern.startsWith("+", next)) {
      copy(next + 1);
    }
    asked |= reads && !spelling.matches("[*?]|\\{0.*");
  }

  private void skipComments() {
    while (comments
        && next < pattern.length()
        && " \t\n\013\f\r#".indexOf(pattern.charAt(next)) >= 0) {
      int end = next + 1;
      while (pattern.charAt(next) == '#'
          && end < pattern.length()
          && "\n\r".indexOf(pattern.charAt(end)) < 0) {
        end++;
      }
      copy(end);
    }
  }

  private @Nullable Matcher at(Pattern token) {
    Matcher matcher = token.matcher(pattern).region(next, pattern.length());
    return matcher.lookingAt() ? matcher : null;
  }

  private void copy(int end) {
    out.append(pattern, next, end);
    next = end;
  }
}
