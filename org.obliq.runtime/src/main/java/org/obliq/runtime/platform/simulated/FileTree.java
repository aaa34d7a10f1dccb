package org.obliq.runtime.platform.simulated;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.files.Disk;
import org.obliq.runtime.files.MemoryFile;
import org.obliq.runtime.platform.real.RealPlatform;

/** The user's files and folders, with one run's changes over them. Paths are resolved ones. */
final class FileTree {
  private final DiskSnapshot below;
  private final Disk real = RealPlatform.INSTANCE.disk();

  /** A {@link MemoryFile} or a {@link Mark}. Each hides the real one, and all that is in it. */
  private final Map<Path, Object> changes = new HashMap<>();

  private enum Mark {
    FOLDER,
    GONE
  }

  FileTree(DiskSnapshot below) {
    this.below = below;
  }

  /** Whether the run has changed it, or a folder above it. */
  boolean covers(Path file) {
    Path parent = file.getParent();
    return changes.containsKey(file) || (parent != null && covers(parent));
  }

  /** See {@link Disk#resolve}. */
  Path resolve(Path file) throws IOException {
    if (changes.isEmpty()) {
      return below.resolve(file);
    }
    Path entry = entry(file);
    return covers(entry) ? entry : below.resolve(entry);
  }

  /** Likewise, but a link stands for itself. */
  Path entry(Path file) throws IOException {
    Path absolute = file.toAbsolutePath();
    Path parent = absolute.getParent();
    if (parent == null) {
      return absolute;
    }
    Path folder = resolve(parent);
    if (!isFolder(folder)) {
      throw new NoSuchFileException(file.toString());
    }
    return folder.resolve(absolute.getFileName()).normalize();
  }

  boolean isFolder(Path file) {
    return covers(file) ? changes.get(file) == Mark.FOLDER : real.isFolder(file);
  }

  boolean isRegular(Path file) {
    return covers(file) ? own(file) != null : real.isRegular(file);
  }

  private boolean exists(Path entry) {
    return covers(entry)
        ? changes.getOrDefault(entry, Mark.GONE) != Mark.GONE
        : Files.exists(entry, LinkOption.NOFOLLOW_LINKS);
  }

  @Nullable MemoryFile own(Path file) {
    return changes.get(file) instanceof MemoryFile own ? own : null;
  }

  /** Null if there is no such file. Nobody may change the array. */
  byte @Nullable [] contents(Path file) throws IOException {
    MemoryFile own = own(file);
    return own != null ? own.toBytes() : covers(file) ? null : below.contents(file);
  }

  void put(Path file, MemoryFile contents) {
    changes.put(file, contents);
  }

  /** What the real disk would refuse is refused here too. */
  void checkWritable(Path file) throws IOException {
    Path changed = exists(file) ? file : file.resolveSibling("");
    if (!covers(changed) && !Files.isWritable(changed)) {
      throw new AccessDeniedException(file.toString());
    }
  }

  List<String> list(Path folder) throws IOException {
    if (!isFolder(folder)) {
      throw exists(folder)
          ? new NotDirectoryException(folder.toString())
          : new NoSuchFileException(folder.toString());
    }
    Set<String> names = new TreeSet<>(covers(folder) ? List.of() : real.list(folder));
    changes.keySet().stream()
        .filter(file -> folder.equals(file.getParent()))
        .forEach(file -> names.add(String.valueOf(file.getFileName())));
    return names.stream().filter(name -> exists(folder.resolve(name))).toList();
  }

  void makeFolder(Path folder) throws IOException {
    if (exists(folder)) {
      throw new FileAlreadyExistsException(folder.toString());
    }
    checkWritable(folder);
    changes.put(folder, Mark.FOLDER);
  }

  private boolean isLink(Path entry) {
    return !covers(entry) && Files.isSymbolicLink(entry);
  }

  void delete(Path entry) throws IOException {
    if (!exists(entry)) {
      throw new NoSuchFileException(entry.toString());
    } else if (!isLink(entry) && isFolder(entry) && !list(entry).isEmpty()) {
      throw new DirectoryNotEmptyException(entry.toString());
    }
    checkWritable(entry.resolveSibling(""));
    changes.keySet().removeIf(file -> file.startsWith(entry));
    changes.put(entry, Mark.GONE);
  }

  void rename(Path from, Path to) throws IOException {
    if (!exists(from)) {
      throw new NoSuchFileException(from.toString());
    } else if (from.equals(to)) {
      return;
    } else if (to.startsWith(from) || (exists(to) && isFolder(from) != isFolder(to))) {
      throw new IOException(from + " cannot take the place of " + to);
    }
    checkWritable(from.resolveSibling(""));
    checkWritable(to.resolveSibling(""));
    Map<Path, Object> moved = new HashMap<>();
    gather(from, to, moved);
    if (exists(to)) {
      delete(to);
    }
    changes.keySet().removeIf(file -> file.startsWith(from));
    changes.put(from, Mark.GONE);
    changes.putAll(moved);
  }

  private void gather(Path from, Path to, Map<Path, Object> moved) throws IOException {
    if (isLink(from) || !(isFolder(from) || isRegular(from))) {
      throw new IOException("a simulated run cannot move the link or device " + from);
    } else if (isFolder(from)) {
      moved.put(to, Mark.FOLDER);
      for (String name : list(from)) {
        gather(from.resolve(name), to.resolve(name), moved);
      }
    } else {
      MemoryFile own = own(from);
      moved.put(to, own != null ? own : new MemoryFile(requireNonNull(contents(from)).clone()));
    }
  }
}
