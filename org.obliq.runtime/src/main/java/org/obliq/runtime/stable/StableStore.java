package org.obliq.runtime.stable;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.Durables;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.stream.FileSystem;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Values;

/** The stable objects that a site has open, each with its file. */
public final class StableStore implements Closeable {
  public static final ExceptionValue FAILURE = new ExceptionValue("stable_failure");
  private static final String RECOVERY_METHOD = "recover";

  /**
   * Of all sites in this JVM. Closing a second channel to a lock file would drop the first one's
   * lock.
   */
  private static final Set<Path> LOCKED = ConcurrentHashMap.newKeySet();

  private final Map<Path, Opened> byFile = new ConcurrentHashMap<>();
  private final Map<LocalObject, Opened> byObject = new ConcurrentHashMap<>();

  private static final class Opened {
    final Path file;
    final Mutex opening = new Mutex();
    final AtomicLong snapshots = new AtomicLong();
    final Mutex writing = new Mutex();
    long written;
    volatile @Nullable FileChannel lock;
    @Nullable LocalObject object;

    Opened(Path file) {
      this.file = file;
    }
  }

  private StableStore() {}

  public static StableStore of(Site site) {
    return site.attachment(StableStore.class, unused -> new StableStore());
  }

  /**
   * The object last saved in the file, or else a new one, which is saved at once so that its
   * identity lasts.
   */
  public Object open(
      ObliqThread thread, FileSystem files, String name, Applicable make, boolean visiting) {
    Opened opened = byFile.computeIfAbsent(realPath(files, name), Opened::new);
    return opened.opening.holding(
        thread,
        () -> {
          if (opened.object == null) {
            try {
              lock(opened);
              opened.object =
                  Files.exists(opened.file)
                      ? recover(thread, opened, files, visiting)
                      : create(thread, opened, make);
              Durables.of(thread.site()).add(opened.object);
            } finally {
              if (opened.object == null) {
                byObject.values().remove(opened);
                unlock(opened);
              }
            }
          }
          return requireNonNull(opened.object);
        });
  }

  private static Path realPath(FileSystem files, String name) {
    if (!files.isWritable()) {
      throw FAILURE.because("this file system is read-only");
    }
    try {
      Path file = files.resolve(name).toAbsolutePath();
      return Files.exists(file)
          ? file.toRealPath()
          : file.resolveSibling("").toRealPath().resolve(file.getFileName());
    } catch (IOException | InvalidPathException e) {
      throw FAILURE.because(FileSystem.describe(e));
    }
  }

  /** Two live copies of one object would each overwrite the other's checkpoints. */
  private static void lock(Opened opened) {
    try {
      if (LOCKED.add(opened.file)) {
        FileChannel channel = null;
        try {
          channel =
              FileChannel.open(
                  sibling(opened.file, ".lock"),
                  StandardOpenOption.CREATE,
                  StandardOpenOption.WRITE);
        } finally {
          if (channel == null) {
            LOCKED.remove(opened.file);
          }
        }
        opened.lock = channel;
        if (channel.tryLock() != null) {
          return;
        }
      }
    } catch (IOException e) {
      throw FAILURE.because(FileSystem.describe(e));
    }
    throw FAILURE.because("another site has " + opened.file + " open");
  }

  private static void unlock(Opened opened) {
    FileChannel channel = opened.lock;
    opened.lock = null;
    if (channel != null) {
      Connection.closeQuietly(channel);
      LOCKED.remove(opened.file);
    }
  }

  private LocalObject create(ObliqThread thread, Opened opened, Applicable make) {
    Object made =
        Values.object(make.apply(thread), "what stable_open's procedure yields")
            .whereabouts(thread);
    if (!(made instanceof LocalObject object)
        || !object.mobility().key.equals(object.identity())
        || byObject.putIfAbsent(object, opened) != null) {
      throw Failure.error(
          "a stable object must have been made at this site, and have no other file");
    }
    checkpoint(thread, object);
    object.mobility().durable = true;
    return object;
  }

  private LocalObject recover(
      ObliqThread thread, Opened opened, FileSystem files, boolean visiting) {
    LocalObject object;
    try {
      object = Checkpoints.read(thread, Files.readAllBytes(opened.file), files, visiting);
    } catch (IOException e) {
      throw FAILURE.because(FileSystem.describe(e));
    } catch (MalformedException e) {
      throw FAILURE.because("cannot read " + opened.file + ": " + e.problem());
    }
    object.mobility().durable = true;
    byObject.put(object, opened);
    if (object.shape.indexOf(RECOVERY_METHOD) >= 0) {
      object.select(thread, RECOVERY_METHOD);
    }
    return object;
  }

  /**
   * Returns once the object's state is on disk. A crash leaves either this checkpoint or the one
   * before.
   */
  public void checkpoint(ObliqThread thread, LocalObject object) {
    Opened opened = byObject.get(object);
    if (opened == null) {
      throw Failure.error("only an object from stable_open can be checkpointed");
    }
    long number;
    byte[] bytes;
    Mutex held = Checkpoints.enter(thread, object);
    try {
      number = opened.snapshots.incrementAndGet();
      bytes = Checkpoints.write(thread, object);
    } finally {
      LocalObject.leave(thread, held);
    }
    opened.writing.holding(
        thread,
        () -> {
          // A snapshot that was begun later has all that this one has.
          if (number > opened.written) {
            replace(opened, bytes);
            opened.written = number;
          }
          return Ok.OK;
        });
  }

  private static void replace(Opened opened, byte[] bytes) {
    Path draft = sibling(opened.file, ".new");
    try {
      if (opened.lock == null) {
        throw new IOException("the site has ended");
      }
      try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
        out.write(bytes);
        out.getFD().sync();
      }
      Files.move(draft, opened.file, StandardCopyOption.ATOMIC_MOVE);
      // The renaming is durable only once its folder is. Windows cannot open a folder, and need
      // not.
      if (File.separatorChar == '/') {
        try (FileChannel folder = FileChannel.open(opened.file.resolveSibling(""))) {
          folder.force(true);
        }
      }
    } catch (IOException e) {
      throw FAILURE.because(FileSystem.describe(e));
    }
  }

  private static Path sibling(Path file, String suffix) {
    return file.resolveSibling(file.getFileName() + suffix);
  }

  @Override
  public void close() {
    byFile.values().forEach(StableStore::unlock);
  }
}
