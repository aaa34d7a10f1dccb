package org.obliq.runtime.stable;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.files.Disk;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.net.transport.Closing;
import org.obliq.runtime.stream.FileSystem;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Values;
import org.slf4j.LoggerFactory;

/** The stable objects that a site has open, each with its file. */
public final class StableStore implements Closeable {
  public static final ExceptionValue FAILURE = new ExceptionValue("stable_failure");

  /** That of an object that was never upgraded. */
  public static final long FIRST_VERSION = 1;

  private static final String RECOVERY_METHOD = "recover";

  private final Site site;
  private final Disk disk;
  private final ConsistentCut.Turns turns = new ConsistentCut.Turns();
  private final Map<Path, Opened> byFile = new ConcurrentHashMap<>();
  private final Map<LocalObject, Opened> byObject = new ConcurrentHashMap<>();

  /** How a file is opened. With {@code visiting}, the code in it gets no ambient authority. */
  public record Opening(
      FileSystem files, boolean visiting, Applicable make, @Nullable Upgrade upgrade) {}

  /** The version that the program expects, and how it gets there from an earlier one. */
  public record Upgrade(long version, Applicable migrate) {}

  private static final class Opened {
    final Path file;
    final Mutex opening = new Mutex();
    final Mutex writing = new Mutex();
    final Set<String> warnedOf = new HashSet<>();
    long version;
    long cuts;
    long written;
    volatile @Nullable Closeable lock;
    @Nullable LocalObject object;

    Opened(Path file) {
      this.file = file;
    }
  }

  private StableStore(Site site) {
    this.site = site;
    this.disk = site.platform().disk();
  }

  public static StableStore of(Site site) {
    return site.attachment(StableStore.class, StableStore::new);
  }

  /**
   * The object last saved in the file, or else a new one, which is saved at once so that its
   * identity lasts.
   */
  public Object open(ObliqThread thread, String name, Opening how) {
    Opened opened = byFile.computeIfAbsent(resolve(how.files, name), Opened::new);
    return opened.opening.holding(
        thread,
        () -> {
          if (opened.object == null) {
            openFirst(thread, opened, how);
          } else if (how.upgrade != null && how.upgrade.version != opened.version) {
            throw FAILURE
                .because("this site has version " + opened.version + " of " + opened.file + " open")
                .withHint("upgrade it when the site starts, before anything else opens it");
          }
          return requireNonNull(opened.object);
        });
  }

  private Path resolve(FileSystem files, String name) {
    if (!files.isWritable()) {
      throw FAILURE.because("this file system is read-only");
    }
    try {
      return disk.resolve(files.resolve(name));
    } catch (IOException | InvalidPathException e) {
      throw FAILURE.because(FileProblems.describe(e));
    }
  }

  /** With a lock, since two live copies of one object would overwrite each other's checkpoints. */
  private void openFirst(ObliqThread thread, Opened opened, Opening how) {
    try {
      opened.lock = disk.lock(opened.file);
      if (opened.lock == null) {
        throw FAILURE.because("another site has " + opened.file + " open");
      }
      byte[] saved = disk.readWhole(opened.file);
      opened.object =
          saved == null ? create(thread, opened, how) : recover(thread, opened, how, saved);
    } catch (IOException e) {
      throw FAILURE.because(FileProblems.describe(e));
    } catch (MalformedException e) {
      throw FAILURE.because("cannot read " + opened.file + ": " + e.problem());
    } finally {
      if (opened.object == null) {
        byObject.values().remove(opened);
        unlock(opened);
      }
    }
    site.stableObjects().add(opened.object);
    if (site.hasNetwork()) {
      site.network().registry().announce(thread);
    }
  }

  private static void unlock(Opened opened) {
    Closeable lock = opened.lock;
    opened.lock = null;
    if (lock != null) {
      Closing.quietly(lock);
    }
  }

  private LocalObject create(ObliqThread thread, Opened opened, Opening how) {
    LocalObject object =
        eligible(thread, how.make.apply(thread), "what stable_open's procedure yields");
    if (byObject.putIfAbsent(object, opened) != null) {
      throw ineligible();
    }
    opened.version = how.upgrade == null ? FIRST_VERSION : how.upgrade.version;
    checkpoint(thread, object);
    object.mobility().durable = true;
    return object;
  }

  private LocalObject eligible(ObliqThread thread, Object made, String role) {
    if (Values.object(made, role).whereabouts(thread) instanceof LocalObject object
        && object.mobility().key.equals(object.identity())
        && !byObject.containsKey(object)) {
      return object;
    }
    throw ineligible();
  }

  private static Failure ineligible() {
    return Failure.error(
        "a stable object must have been made at this site, and have no other file");
  }

  private LocalObject recover(ObliqThread thread, Opened opened, Opening how, byte[] saved) {
    Checkpoints.Heading heading = Checkpoints.heading(saved);
    opened.version = how.upgrade == null ? heading.version() : how.upgrade.version;
    if (heading.version() > opened.version) {
      throw FAILURE.because(
          opened.file
              + " has version "
              + heading.version()
              + ", which is later than "
              + opened.version);
    }
    byte[] current =
        heading.version() == opened.version ? saved : migrate(thread, opened, how, saved);
    LocalObject object =
        Checkpoints.read(thread, current, heading.identity(), how.files, how.visiting);
    object.mobility().durable = true;
    byObject.put(object, opened);
    if (object.shape().indexOf(RECOVERY_METHOD) >= 0) {
      object.select(thread, RECOVERY_METHOD);
    }
    return object;
  }

  /** Nobody can reach the old object but the migration, and the file changes only after that. */
  private byte[] migrate(ObliqThread thread, Opened opened, Opening how, byte[] saved) {
    Checkpoints.Heading was = Checkpoints.heading(saved);
    LocalObject old = Checkpoints.read(thread, saved, Identity.random(), how.files, how.visiting);
    Object made = requireNonNull(how.upgrade).migrate.apply(thread, old, was.version());
    LocalObject successor = eligible(thread, made, "what a migration yields");
    return save(thread, opened, was.identity(), successor, old);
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
    save(thread, opened, object.identity(), object, object);
  }

  private record Numbered(long number, Checkpoints.Encoded encoded) {}

  private byte[] save(
      ObliqThread thread, Opened opened, Identity identity, LocalObject root, LocalObject former) {
    Checkpoints.Heading heading = new Checkpoints.Heading(identity, opened.version);
    Numbered made =
        turns.cut(
            thread,
            root,
            cut ->
                new Numbered(++opened.cuts, Checkpoints.write(thread, heading, root, former, cut)));
    opened.writing.holding(
        thread,
        () -> {
          // A later cut has all that this one has.
          if (made.number > opened.written) {
            replace(opened, made.encoded.bytes());
            opened.written = made.number;
          }
          made.encoded.transientSites().stream()
              .filter(opened.warnedOf::add)
              .forEach(other -> warn(opened, other));
          return Ok.OK;
        });
    return made.encoded.bytes();
  }

  private static void warn(Opened opened, String other) {
    LoggerFactory.getLogger(StableStore.class)
        .warn(
            "the checkpoint {} holds a reference into the site {} that is not stable, and may fail after a restart of either site",
            opened.file,
            other);
  }

  private void replace(Opened opened, byte[] bytes) {
    try {
      if (opened.lock == null) {
        throw new IOException("the site has ended");
      }
      disk.replace(opened.file, bytes);
    } catch (IOException e) {
      throw FAILURE.because(FileProblems.describe(e));
    }
  }

  @Override
  public void close() {
    byFile.values().forEach(StableStore::unlock);
  }
}
