package org.obliq.runtime.code;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A file or a piece of typed input. Its name, path and hash travel with code; its text stays at the
 * site that read it, since a file may hold more than its author meant to send.
 */
public final class Source {
  private final String name;
  private final String path;
  private final int firstLine;
  private final @Nullable String text;
  private volatile @Nullable String hash;
  private volatile @Nullable LineIndex lines;

  private Source(
      String name, String path, int firstLine, @Nullable String text, @Nullable String hash) {
    this.name = name;
    this.path = path;
    this.firstLine = firstLine;
    this.text = text;
    this.hash = hash;
  }

  /** Reads a file in any of the encodings that {@link SourceEncoding} knows. */
  public static Source read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    try {
      return decode(file, file.toRealPath(), bytes);
    } catch (NoSuchFileException nameless) {
      // A pipe behind a link such as /dev/fd/63 has no real path.
      return of(file.toString(), SourceEncoding.decode(bytes));
    }
  }

  /** A file whose contents are at hand. */
  public static Source decode(Path file, Path realPath, byte[] bytes) {
    String text = unixLines(SourceEncoding.decode(bytes));
    return new Source(file.toString(), realPath.toString(), 1, text, null);
  }

  /** A source that is no file. */
  public static Source of(String name, String text) {
    return of(name, text, 1);
  }

  /** A part of a longer input, which starts at the given line of it. */
  public static Source of(String name, String text, int firstLine) {
    return new Source(name, "", firstLine, unixLines(text), null);
  }

  /** The source of code that came from a pickle or another site. */
  public static Source absent(String name, String path, String hash) {
    return new Source(name, path, 1, null, hash);
  }

  private static String unixLines(String text) {
    return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** The name as the user gave it, for messages. */
  public String name() {
    return name;
  }

  /** The file's real path at the site that read it, or empty when this is no file. */
  public String path() {
    return path;
  }

  public boolean hasText() {
    return text != null;
  }

  /** The text, whose lines end in {@code \n} alone. */
  public String text() {
    if (text == null) {
      throw new IllegalStateException("the text of " + name + " is at another site");
    }
    return text;
  }

  /** Names the content: 32 hexadecimal digits. */
  public String hash() {
    String known = hash;
    if (known == null) {
      String content = firstLine == 1 ? text() : firstLine + "\0" + text();
      known = HexFormat.of().formatHex(Sha256.of(content.getBytes(UTF_8)), 0, 16);
      hash = known;
    }
    return known;
  }

  /** The position of an offset into the text, in logarithmic time. */
  public Position positionAt(int offset) {
    LineIndex index = lines();
    int line = countBelow(index.starts, offset + 1) - 1;
    int start = index.starts[line];
    int pairs = countBelow(index.pairEnds, offset) - countBelow(index.pairEnds, start);
    return new Position(this, firstLine + line, offset - start - pairs + 1);
  }

  /** The offset at which the line after the given one starts, or else the text's length. */
  public int offsetAfterLine(int line) {
    int[] starts = lines().starts;
    int next = line - firstLine + 1;
    return next < starts.length ? starts[next] : text().length();
  }

  /** A line without its end, or null when the text is elsewhere or has no such line. */
  public @Nullable String line(int line) {
    if (text == null || line < firstLine || line - firstLine >= lines().starts.length) {
      return null;
    }
    int start = lines().starts[line - firstLine];
    int end = text.indexOf('\n', start);
    return text.substring(start, end < 0 ? text.length() : end);
  }

  private static int countBelow(int[] sorted, int limit) {
    int found = Arrays.binarySearch(sorted, limit);
    return found >= 0 ? found : -found - 1;
  }

  private LineIndex lines() {
    LineIndex index = lines;
    if (index == null) {
      index = new LineIndex(text());
      lines = index;
    }
    return index;
  }

  @Override
  public String toString() {
    return name;
  }

  /** Where lines start, and where the second halves of surrogate pairs stand. */
  private static final class LineIndex {
    final int[] starts;
    final int[] pairEnds;

    LineIndex(String text) {
      int[] lineStarts = new int[16];
      int[] seconds = new int[16];
      int lineCount = 1;
      int pairCount = 0;
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        if (c == '\n') {
          lineStarts = put(lineStarts, lineCount++, i + 1);
        } else if (i > 0 && Character.isSurrogatePair(text.charAt(i - 1), c)) {
          seconds = put(seconds, pairCount++, i);
        }
      }
      starts = Arrays.copyOf(lineStarts, lineCount);
      pairEnds = Arrays.copyOf(seconds, pairCount);
    }

    private static int[] put(int[] array, int index, int value) {
      int[] roomy = index < array.length ? array : Arrays.copyOf(array, index * 2);
      roomy[index] = value;
      return roomy;
    }
  }
}
