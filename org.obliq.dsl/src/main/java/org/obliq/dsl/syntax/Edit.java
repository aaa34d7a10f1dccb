package org.obliq.dsl.syntax;

import java.util.List;

/** Replaces a stretch of a text. The edits of one list all refer to the text before any of them. */
public record Edit(int start, int end, String text) {
  public static Edit insert(int offset, String text) {
    return new Edit(offset, offset, text);
  }

  /** Replaces a token with another, adding the spaces that keep it apart from its neighbours. */
  public static Edit word(String original, int start, int end, String word) {
    String before = start == 0 || Scanner.isBlank(original.charAt(start - 1)) ? "" : " ";
    String after = end == original.length() || Scanner.isBlank(original.charAt(end)) ? "" : " ";
    return new Edit(start, end, before + word + after);
  }

  /** Applies edits that are in order and do not overlap. */
  public static String apply(String original, List<Edit> edits) {
    StringBuilder result = new StringBuilder();
    int at = 0;
    for (Edit edit : edits) {
      result.append(original, at, edit.start).append(edit.text);
      at = edit.end;
    }
    return result.append(original, at, original.length()).toString();
  }
}
