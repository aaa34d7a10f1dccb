package org.obliq.runtime.stream;

import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.Value;

/** A program that a site started. */
public final class ChildProcess implements Value {
  private final Process process;
  private final Writer in;
  private final Reader out;
  private final Reader err;

  ChildProcess(Process process, boolean merged, Console console) {
    this.process = process;
    this.in = new PipeWriter(process.getOutputStream(), console.unflushed);
    this.out = Reader.of(process.getInputStream());
    this.err = merged ? out : Reader.of(process.getErrorStream());
  }

  public Writer in() {
    return in;
  }

  public Reader out() {
    return out;
  }

  public Reader err() {
    return err;
  }

  /** Ends the input first, or a program that reads to its end would never finish. */
  public long complete(ObliqThread thread) {
    in.perform(thread, Writer.EVERYTHING, () -> feed(new byte[0]));
    int status = thread.await("a process", false, process.onExit()).exitValue();
    out.close();
    err.close();
    return status;
  }

  /** Feeds the input while reading the output, since either pipe can fill up. */
  public byte[] filter(ObliqThread thread, byte[] input) {
    thread.site().platform().start("obliq-filter", Platform.Purpose.OUTSIDE, () -> feed(input));
    try {
      byte[] output = out.getBytes(thread, ObliqArray.MAX_SIZE);
      complete(thread);
      return output;
    } finally {
      process.destroy();
    }
  }

  private void feed(byte[] input) {
    try {
      try {
        in.write(input);
      } finally {
        in.close();
      }
    } catch (Failure ignored) {
      // A program need not read its input.
    }
  }

  @Override
  public String kind() {
    return "a process";
  }
}
