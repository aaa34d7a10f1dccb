package org.obliq.runtime.embed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.util.function.Supplier;
import javax.script.ScriptContext;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.stream.Console;

/** A script context's reader and writers as standard streams. */
final class ContextStreams {
  final Console console;
  private final Supplier<ScriptContext> context;
  private final @Nullable Reader reader;

  /** The writers are those that the context has at each write. */
  ContextStreams(Supplier<ScriptContext> context) {
    this.context = context;
    this.reader = context.get().getReader();
    this.console =
        new Console(
            new FromReader(() -> reader),
            new ToWriter(() -> context.get().getWriter()),
            new ToWriter(() -> context.get().getErrorWriter()));
  }

  boolean serve(ScriptContext other) {
    return other.getReader() == reader
        && other.getWriter() == context.get().getWriter()
        && other.getErrorWriter() == context.get().getErrorWriter();
  }

  /** The site sends whole characters, so each write can be decoded by itself. */
  static final class ToWriter extends OutputStream {
    private final Supplier<@Nullable Writer> writer;

    ToWriter(Supplier<@Nullable Writer> writer) {
      this.writer = writer;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      Writer current = writer.get();
      if (current != null) {
        current.write(new String(bytes, offset, length, UTF_8));
        current.flush();
      }
    }
  }

  /** It takes a character at a time, and leaves the rest to the reader's owner. */
  static final class FromReader extends InputStream {
    private final Supplier<@Nullable Reader> reader;
    private ByteArrayInputStream character = new ByteArrayInputStream(new byte[0]);

    FromReader(Supplier<@Nullable Reader> reader) {
      this.reader = reader;
    }

    private void fill(boolean waiting) throws IOException {
      Reader current = reader.get();
      if (character.available() == 0 && current != null && (waiting || current.ready())) {
        int first = current.read();
        String read =
            first < 0
                ? ""
                : (char) first
                    + (Character.isHighSurrogate((char) first)
                        ? String.valueOf((char) current.read())
                        : "");
        character = new ByteArrayInputStream(read.getBytes(UTF_8));
      }
    }

    @Override
    public int read() throws IOException {
      fill(true);
      return character.read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      fill(true);
      return character.read(into, offset, length);
    }

    @Override
    public int available() throws IOException {
      fill(false);
      return character.available();
    }
  }
}
