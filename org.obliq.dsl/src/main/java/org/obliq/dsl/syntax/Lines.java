package org.obliq.dsl.syntax;

import java.util.Arrays;

/** The lines of a text that may end them with LF, CRLF or CR. Lines count from 0. */
public final class Lines {
  private final String text;
  private final int[] starts;

  public Lines(String text) {
    this.text = text;
    int[] found = new int[16];
    int count = 1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
        found[count++] = i + 1;
      }
    }
    this.starts = Arrays.copyOf(found, count);
  }

  public int count() {
    return starts.length;
  }

  public int lineOf(int offset) {
    int index = Arrays.binarySearch(starts, offset);
    return index >= 0 ? index : -index - 2;
  }

  /** Where a line starts; a line past the last starts at the end of the text. */
  public int start(int line) {
    return line < starts.length ? starts[line] : text.length();
  }

  /** Where a line ends, before its line end. */
  public int end(int line) {
    int end = start(line + 1);
    while (end > start(line) && Scanner.isLineEnd(text.charAt(end - 1))) {
      end--;
    }
    return end;
  }

  /** The text's first line end, or LF if it has none. */
  public String lineEnd() {
    return starts.length > 1 ? text.substring(end(0), starts[1]) : "\n";
  }
}
