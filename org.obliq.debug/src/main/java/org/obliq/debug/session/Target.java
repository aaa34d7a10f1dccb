package org.obliq.debug.session;

import org.obliq.debug.protocol.DataLocation;
import org.obliq.debug.protocol.SourceFile;

/** What a breakpoint waits for. */
public sealed interface Target {
  /** A line, or with a column other than 0 one statement of it. See {@link Sources#of}. */
  record Line(SourceFile source, int line, int column) implements Target {}

  /** The first statement of every procedure or method that stack traces call by this name. */
  record Routine(String name) implements Target {}

  /**
   * A write, from whichever site. Its condition can use {@code value}. See {@link
   * Variable#location}.
   */
  record Data(DataLocation location) implements Target {}

  /** Its condition can use {@code failure}: the exception's name, or the error's message. */
  enum Failures implements Target {
    /** Every exception. */
    RAISED,
    /** Every error, trapped or not. */
    ERRORS,
    /** An exception or error that no handler at a debugged site will trap. */
    UNCAUGHT
  }
}
