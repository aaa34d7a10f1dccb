package org.obliq.runtime.stream;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Supplier;
import org.obliq.runtime.files.Disk;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Resource;

/** The enabler for a site's files: {@code fileSys}, or the read-only {@code fileSysReader}. */
public final class FileSystem extends Resource {
  private final Path folder;
  private final boolean writable;
  private final Console console;

  /** Relative names start at the folder. */
  public FileSystem(Path folder, boolean writable, Console console) {
    this.folder = folder;
    this.writable = writable;
    this.console = console;
  }

  public boolean isWritable() {
    return writable;
  }

  public FileSystem readOnly() {
    return new FileSystem(folder, false, console);
  }

  public Path resolve(String name) {
    return folder.resolve(name);
  }

  public Reader read(ObliqThread thread, String name) {
    Disk disk = thread.site().platform().disk();
    return open(
        thread,
        name,
        Reader::failure,
        (file, stream) -> stream ? Reader.of(disk.readStream(file)) : Reader.of(disk.read(file)));
  }

  public Writer write(ObliqThread thread, String name, boolean append) {
    if (!writable) {
      throw Writer.FAILURE.because("this file system is read-only");
    }
    Disk disk = thread.site().platform().disk();
    return open(
        thread,
        name,
        StreamWriter::failure,
        (file, stream) ->
            stream
                ? new PipeWriter(disk.writeStream(file, append), console.unflushed)
                : new SeekableWriter(disk.write(file, append), console.unflushed));
  }

  private interface Opener<T> {
    T open(Path file, boolean stream) throws IOException;
  }

  /** A named pipe does not open until its other end does. */
  private <T> T open(
      ObliqThread thread, String name, Function<Exception, Failure> failure, Opener<T> opener) {
    Path file;
    try {
      file = resolve(name);
    } catch (InvalidPathException e) {
      throw failure.apply(e);
    }
    boolean stream = thread.site().platform().disk().isStream(file);
    Supplier<T> opening =
        () -> {
          try {
            return opener.open(file, stream);
          } catch (IOException e) {
            throw failure.apply(e);
          }
        };
    return stream ? thread.awaitOutside("a pipe to open", opening) : opening.get();
  }

  @Override
  public String kind() {
    return "a file system";
  }
}
