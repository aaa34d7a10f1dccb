package org.obliq.runtime.stream;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.obliq.runtime.files.Disk;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;

/** What an enabler permits on whole files and on folders. All fail with {@link #FAILURE}. */
public final class FileOperations {
  public static final ExceptionValue FAILURE = new ExceptionValue("file_failure");

  private final FileSystem files;
  private final ObliqThread thread;
  private final Disk disk;

  private interface Query<T> {
    T on(Path file) throws IOException;
  }

  private interface Change {
    void on(Path file) throws IOException;
  }

  public FileOperations(FileSystem files, ObliqThread thread) {
    this.files = files;
    this.thread = thread;
    this.disk = thread.site().platform().disk();
  }

  public boolean exists(String name) {
    return query(name, file -> disk.isRegular(file) || disk.isFolder(file) || disk.isStream(file));
  }

  public boolean isFolder(String name) {
    return query(name, disk::isFolder);
  }

  public List<String> list(String name) {
    return query(name, disk::list);
  }

  public void makeFolder(String name) {
    change(name, disk::makeFolder);
  }

  public void rename(String from, String to) {
    change(from, file -> disk.rename(file, files.resolve(to)));
  }

  public void delete(String name) {
    change(name, disk::delete);
  }

  public void publish(String name, byte[] bytes) {
    change(name, file -> disk.publish(file, bytes));
  }

  public String readText(String name) {
    return SavedText.decode(name, read(name));
  }

  /** Through a reader, so that a pipe works too, and the wait for one can be cut short. */
  private byte[] read(String name) {
    try {
      Reader reader = files.read(thread, name);
      try {
        return reader.getBytes(thread, Integer.MAX_VALUE);
      } finally {
        reader.close();
      }
    } catch (Failure failure) {
      throw failure.is(Reader.FAILURE) ? FAILURE.because(failure.note()) : failure;
    }
  }

  private <T> T query(String name, Query<T> query) {
    try {
      return query.on(files.resolve(name));
    } catch (IOException | InvalidPathException e) {
      throw FAILURE.because(FileProblems.describe(e));
    }
  }

  private void change(String name, Change change) {
    if (!files.isWritable()) {
      throw FAILURE.because("this file system is read-only");
    } else if (name.isEmpty()) {
      throw FAILURE.because("the path is empty");
    }
    query(
        name,
        file -> {
          change.on(file);
          return file;
        });
  }
}
