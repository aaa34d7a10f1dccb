package org.obliq.cli.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.obliq.runtime.testing.Suite;

/** Finds the files that hold tests. */
public final class TestFiles {

  private TestFiles() {}

  /**
   * A file itself, whatever its name. Of a folder, in order, those in and below it, unless hidden.
   */
  public static List<Path> at(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    List<Path> entries;
    try (Stream<Path> listed = Files.list(path)) {
      entries = listed.sorted().toList();
    }
    List<Path> found = new ArrayList<>();
    for (Path entry : entries) {
      String name = String.valueOf(entry.getFileName());
      boolean folder = Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS);
      if (!name.startsWith(".")
          && (folder || (name.endsWith(Suite.FILE_ENDING) && Files.isRegularFile(entry)))) {
        found.addAll(at(entry));
      }
    }
    return found;
  }
}
