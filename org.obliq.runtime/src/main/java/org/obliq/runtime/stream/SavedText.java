package org.obliq.runtime.stream;

import java.nio.charset.Charset;
import org.obliq.runtime.code.SourceEncoding;
import org.obliq.runtime.value.Utf8;

/** Tells the encoding of a file of text, and refuses to guess where that would garble it. */
final class SavedText {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /** Words of Western languages seldom have so many letters with accents in a row. */
  private static final int FOREIGN_RUN = 4;

  private SavedText() {}

  static String decode(String name, byte[] bytes) {
    Charset detected = SourceEncoding.detect(bytes);
    if (!detected.equals(WESTERN)) {
      return SourceEncoding.decode(bytes, detected);
    }
    String asUtf8 = Utf8.decode(bytes);
    long stray = asUtf8.codePoints().filter(Utf8::isRawByte).count();
    long sound = asUtf8.codePoints().filter(code -> code > Byte.MAX_VALUE).count() - stray;
    if (sound >= 2 * stray) {
      return mended(asUtf8);
    }
    String text = new String(bytes, WESTERN);
    if (text.indexOf('\uFFFD') >= 0 || isMostlyInRuns(bytes)) {
      throw FileOperations.FAILURE
          .because(name + " is not in Unicode, and does not look like Latin-1 either")
          .withHint("name its encoding, as in rd_decode(rd_open(fs, path), \"windows-1251\")");
    }
    return text;
  }

  /** UTF-8, into which some Western characters have strayed. */
  private static String mended(String text) {
    StringBuilder out = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            code ->
                out.appendCodePoint(
                    Utf8.isRawByte(code)
                        ? new String(new byte[] {(byte) code}, WESTERN).charAt(0)
                        : code));
    return out.toString();
  }

  /** Of the bytes above 127. One that repeats, as in a row of dashes, counts once. */
  private static boolean isMostlyInRuns(byte[] bytes) {
    long inRuns = 0;
    long alone = 0;
    int run = 0;
    for (int i = 0; i <= bytes.length; i++) {
      if (i < bytes.length && bytes[i] < 0) {
        run += run == 0 || bytes[i] != bytes[i - 1] ? 1 : 0;
      } else {
        inRuns += run >= FOREIGN_RUN ? run : 0;
        alone += run >= FOREIGN_RUN ? 0 : run;
        run = 0;
      }
    }
    return inRuns > alone;
  }
}
