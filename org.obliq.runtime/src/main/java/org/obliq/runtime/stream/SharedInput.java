package org.obliq.runtime.stream;

import java.io.IOException;
import java.io.InputStream;

/**
 * A stream with another reader besides the program, as a terminal has the top level's prompt. A
 * wait for it takes nothing, so one that the program has given up costs the other no input.
 */
public abstract class SharedInput extends InputStream {
  /**
   * Waits until something is {@link #available}, though the other reader may then be quicker.
   *
   * @return false at the end of the input
   */
  public abstract boolean awaitInput() throws IOException;
}
