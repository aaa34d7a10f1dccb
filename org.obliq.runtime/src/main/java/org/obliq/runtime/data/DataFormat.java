package org.obliq.runtime.data;

import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;

/** What the two formats share: how they fail. */
public enum DataFormat {
  JSON("json_failure"),
  CSV("csv_failure");

  /** How deep arrays and objects may nest. */
  public static final int DEEPEST = 1000;

  private final String exception;

  DataFormat(String exception) {
    this.exception = exception;
  }

  public ExceptionValue failure() {
    return new ExceptionValue(exception);
  }

  static String withoutByteOrderMark(String text) {
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Columns count code points, as in a program. */
  Failure at(String text, long offset, String problem) {
    String before = text.substring(0, (int) Math.max(0, Math.min(offset, text.length())));
    Source source = Source.of("", before);
    Position position = source.positionAt(source.text().length());
    return failure()
        .because("line " + position.line() + ", column " + position.column() + ": " + problem);
  }
}
