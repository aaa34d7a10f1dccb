package org.obliq.dsl.program;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.toplevel.SearchPath;

/**
 * Supplies the text of the files that a file loads. The defaults read the disk; an editor overrides
 * {@link #read} to show its unsaved buffers, and {@link #files} to widen searches to its project.
 */
public interface SourceProvider {
  /** Reads the disk and nothing else. */
  SourceProvider DISK = new SourceProvider() {};

  /** A file's text, or null if there is no such file. Paths are absolute and normalized. */
  default @Nullable String read(Path file) {
    return DiskTexts.read(file);
  }

  /** The same for all the paths that lead to one file, through symbolic links too. */
  default Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      return file;
    }
  }

  /** Where {@code load} looks after the loading file's folder. */
  default List<Path> searchPath() {
    List<Path> folders = new ArrayList<>();
    for (String folder : SearchPath.folders(System.getenv().getOrDefault("OBLIQPATH", "."))) {
      try {
        folders.add(Path.of(folder).toAbsolutePath().normalize());
      } catch (InvalidPathException e) {
        // No file can be found there.
      }
    }
    return folders;
  }

  /** The files that are one program with this one: by default, those beside it. */
  default Collection<Path> files(Path near) {
    Path folder = near.getParent();
    return folder == null ? List.of() : SourceFiles.under(folder, 1);
  }
}
