package org.obliq.runtime.platform.real;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A lock that ends with its process. The system drops such a lock as soon as the process closes any
 * stream on its file. So a program's own streams never open it, and in case Java code does, the
 * file also names its holder, which is then believed for as long as that process lives.
 */
final class LockFile implements Closeable {
  /** The locks of all sites in this JVM, by what names a file whichever way it is reached. */
  private static final Map<Object, LockFile> HELD = new ConcurrentHashMap<>();

  private static final int LONGEST_NOTE = 1024;

  private final Object key;
  private final RandomAccessFile file;

  private LockFile(Object key, RandomAccessFile file) {
    this.key = key;
    this.file = file;
  }

  static boolean isHeld(Path file) throws IOException {
    return !HELD.isEmpty() && Files.exists(file) && HELD.containsKey(keyOf(file));
  }

  private static Object keyOf(Path file) throws IOException {
    Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    return key != null ? key : file.toRealPath();
  }

  /** Null if another has it. */
  static synchronized @Nullable LockFile take(Path path) throws IOException {
    if (isHeld(path)) {
      return null;
    }
    RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
    LockFile lock = null;
    try {
      Object key = keyOf(path);
      if (file.getChannel().tryLock() != null && !namesLiveHolder(file, key)) {
        file.setLength(0);
        file.write(note(ProcessMarks.OWN, key).getBytes(UTF_8));
        lock = new LockFile(key, file);
        HELD.put(key, lock);
      }
      return lock;
    } finally {
      if (lock == null) {
        file.close();
      }
    }
  }

  /** With the file's key, since a copy of the folder is locked by nobody. */
  private static String note(long mark, Object key) {
    return mark + " " + ProcessMarks.startOf(mark) + " " + key + "\n";
  }

  private static boolean namesLiveHolder(RandomAccessFile file, Object key) throws IOException {
    byte[] bytes = new byte[(int) Math.min(file.length(), LONGEST_NOTE)];
    file.readFully(bytes);
    String found = new String(bytes, UTF_8);
    try {
      long mark = Long.parseLong(found.substring(0, Math.max(0, found.indexOf(' '))));
      return mark != ProcessMarks.OWN
          && ProcessMarks.startOf(mark) != null
          && found.equals(note(mark, key));
    } catch (NumberFormatException noNote) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (LockFile.class) {
      try (file) {
        if (HELD.remove(key, this)) {
          file.setLength(0);
        }
      }
    }
  }
}
