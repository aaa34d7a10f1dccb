package org.obliq.runtime.toplevel;

import org.obliq.runtime.code.Source;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;

/** Collects typed or piped lines, and runs each phrase as soon as it is whole. */
public final class PhraseBuffer {
  /** Up to this size, an unfinished phrase is parsed again after every line. */
  private static final int SMALL = 2048;

  private final TopLevel topLevel;
  private final String name;

  /** The unfinished phrase, from the start of its first line. */
  private final StringBuilder pending = new StringBuilder();

  private int firstLine = 1;
  private int offset;
  private int sizeWhenParsed;

  public PhraseBuffer(TopLevel topLevel, String name) {
    this.topLevel = topLevel;
    this.name = name;
  }

  public boolean isWithinPhrase() {
    return pending.length() > 0;
  }

  /**
   * Takes a line with its end. While more lines are ready, a long phrase is parsed again only when
   * it has doubled, which keeps the time linear.
   */
  public void add(ObliqThread thread, String line, boolean moreReady) {
    pending.append(line.replace("\r\n", "\n").replace('\r', '\n'));
    if (!moreReady || sizeWhenParsed < SMALL || pending.length() > 2 * sizeWhenParsed) {
      run(thread, true);
    }
  }

  /** The input has ended, so an unfinished phrase is an error. */
  public void finish(ObliqThread thread) {
    run(thread, false);
  }

  /** Drops the unfinished phrase. */
  public void discard() {
    drop(pending.length());
  }

  private void run(ObliqThread thread, boolean moreToCome) {
    int unfinished = -1;
    try {
      thread.clearAbort();
      unfinished =
          topLevel.run(
              thread,
              Source.of(name, pending.toString(), firstLine),
              offset,
              TopLevel.Mode.INTERACTIVE,
              moreToCome);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError thrown) {
      topLevel.report(Failure.from(thrown));
    }
    if (unfinished < 0) {
      discard();
    } else {
      int lineStart = pending.lastIndexOf("\n", unfinished - 1) + 1;
      drop(lineStart);
      offset = unfinished - lineStart;
    }
  }

  private void drop(int length) {
    for (int i = 0; i < length; i++) {
      firstLine += pending.charAt(i) == '\n' ? 1 : 0;
    }
    pending.delete(0, length);
    offset = 0;
    sizeWhenParsed = pending.length();
  }
}
