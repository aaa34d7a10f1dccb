package org.obliq.runtime.stream;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Utf8;

/** A site's standard streams, and what the top level shares with the library sys. */
public final class Console {
  final Set<StreamWriter> unflushed = Collections.synchronizedSet(new LinkedHashSet<>());
  private final Reader in;
  private final StreamWriter out;
  private final StreamWriter err;
  private final AtomicInteger silence = new AtomicInteger();
  private volatile List<String> prompts = List.of("- ", "  ");

  public Console(InputStream stdin, OutputStream stdout, OutputStream stderr) {
    this.in = Reader.of(stdin);
    this.out = new Standard(stdout, StreamWriter.Flushing.EACH_LINE);
    this.err = new Standard(stderr, StreamWriter.Flushing.AT_ONCE);
  }

  public Reader in() {
    return in;
  }

  public Writer out() {
    return out;
  }

  public Writer err() {
    return err;
  }

  /** Prints to standard output, unless silenced. */
  public void print(String text) {
    if (silence.get() == 0) {
      out.append(Utf8.encode(text));
    }
  }

  /** Prints to standard error, after what is waiting on standard output. */
  public void printError(String text) {
    flush();
    try {
      err.append(Utf8.encode(text));
    } catch (Failure ignored) {
      // There is nowhere left to report to.
    }
  }

  /** Sends on a part of a line. It costs nothing when there is none. */
  public void flush() {
    try {
      out.drain();
    } catch (Failure unheard) {
      // The next write meets the same fault, in the thread that cares.
      out.sendAtOnce();
    }
  }

  /** Flushes every writer of the site, and reports those that fail. */
  public void flushAll() {
    flush();
    for (StreamWriter writer : unflushed.toArray(new StreamWriter[0])) {
      try {
        writer.drainAtEnd();
      } catch (Failure failure) {
        printError("obliq: error: cannot flush a writer: " + failure.note() + "\n");
      }
    }
  }

  public void pushSilence() {
    silence.incrementAndGet();
  }

  public void popSilence() {
    silence.updateAndGet(depth -> Math.max(0, depth - 1));
  }

  public void setPrompts(String first, String next) {
    prompts = List.of(first, next);
  }

  public String prompt(boolean withinPhrase) {
    return prompts.get(withinPhrase ? 1 : 0);
  }

  /** The stream is the host's, so closing it only stops the program's own writes. */
  private final class Standard extends StreamWriter {
    Standard(OutputStream stream, Flushing flushing) {
      super(stream, flushing, Console.this.unflushed);
    }

    @Override
    public void close() {
      drain();
      markClosed();
    }
  }
}
