package org.obliq.runtime.stream;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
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

  public Reader read(String name) {
    try {
      File file = resolve(name).toFile();
      return file.isFile()
          ? Reader.of(new RandomAccessFile(file, "r"))
          : Reader.of(new FileInputStream(file));
    } catch (IOException | InvalidPathException e) {
      throw Reader.failure(e);
    }
  }

  public Writer write(String name, boolean append) {
    if (!writable) {
      throw Writer.FAILURE.because("this file system is read-only");
    }
    try {
      File file = resolve(name).toFile();
      OutputStream stream = new FileOutputStream(file, append);
      return file.isFile()
          ? new SeekableWriter(file, stream, console.unflushed)
          : new StreamWriter(stream, StreamWriter.Flushing.LATE, console.unflushed);
    } catch (IOException | InvalidPathException e) {
      throw StreamWriter.failure(e);
    }
  }

  /** Why a file operation failed, without the name of a Java class. */
  public static String describe(Exception cause) {
    if (cause instanceof NoSuchFileException missing) {
      return missing.getFile() + " does not exist";
    } else if (cause instanceof AccessDeniedException denied) {
      return "permission is denied for " + denied.getFile();
    }
    return Objects.requireNonNullElse(cause.getMessage(), "the operation failed");
  }

  @Override
  public String kind() {
    return "a file system";
  }
}
