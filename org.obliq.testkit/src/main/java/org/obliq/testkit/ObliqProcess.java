package org.obliq.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Supplier;
import org.obliq.runtime.net.transport.Closing;
import org.obliq.runtime.platform.real.Carriers;

/** A real process, whose output is collected as it comes. */
public final class ObliqProcess {
  public final Process process;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final List<Thread> collectors;
  private int phrases;

  public record Result(int status, String out, String err) {}

  ObliqProcess(Process process) {
    this.process = process;
    this.collectors =
        List.of(collect(process.getInputStream(), out), collect(process.getErrorStream(), err));
  }

  private static Thread collect(InputStream from, ByteArrayOutputStream to) {
    return Carriers.background(
        "collect",
        () -> {
          try {
            from.transferTo(to);
          } catch (IOException ignored) {
            // The process was killed.
          }
        });
  }

  public String out() {
    return out.toString(UTF_8);
  }

  public String err() {
    return err.toString(UTF_8);
  }

  public ObliqProcess send(String input) {
    try {
      process.getOutputStream().write(input.getBytes(UTF_8));
      process.getOutputStream().flush();
      return this;
    } catch (IOException e) {
      throw new AssertionError("cannot write to " + this, e);
    }
  }

  public void awaitOut(String text) {
    await(text, this::out);
  }

  public void awaitErr(String text) {
    await(text, this::err);
  }

  private void await(String text, Supplier<String> stream) {
    Await.until(
        () -> "'" + text + "' from " + this,
        () -> collectors.stream().noneMatch(Thread::isAlive) || stream.get().contains(text));
    assertThat(stream.get()).as("%s", this).contains(text);
  }

  /** Gives phrases to a top level, and returns what they print to standard output. */
  public String ask(String phrase) {
    int before = out().length();
    String mark = "\"mark " + ++phrases + "\"";
    send(phrase + "\n" + mark + ";\n").awaitOut(mark + "\n");
    return out().substring(before, out().indexOf(mark)).strip();
  }

  /** Sends a signal by its name, such as STOP. */
  public void signal(String name) {
    try {
      assertThat(
              new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                  .start()
                  .onExit()
                  .join()
                  .exitValue())
          .isZero();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Ends the input, and waits for the process. */
  public Result finish() {
    Closing.quietly(process.getOutputStream());
    Await.until(
        () -> "the end of " + this,
        () -> !process.isAlive() && collectors.stream().noneMatch(Thread::isAlive));
    return new Result(process.exitValue(), out(), err());
  }

  /** As kill -9, on the process and all that it started. */
  public void kill() {
    List<ProcessHandle> offspring = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    offspring.forEach(ProcessHandle::destroyForcibly);
  }

  @Override
  public String toString() {
    return "the process that printed:\n" + out() + "\nand as errors:\n" + err();
  }
}
