package org.obliq.dsl.program;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** Finds the Obliq files of a folder. */
public final class SourceFiles {
  private SourceFiles() {}

  /** The {@code .obl} files down to a depth, in order, without those that cannot be reached. */
  public static List<Path> under(Path folder, int depth) {
    return under(folder, depth, (file, failure) -> {});
  }

  /** Hidden folders and {@code node_modules} are left out. */
  public static List<Path> under(Path folder, int depth, BiConsumer<Path, IOException> failures) {
    List<Path> found = new ArrayList<>();
    var visitor =
        new SimpleFileVisitor<Path>() {
          @Override
          public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
            String name = String.valueOf(inner.getFileName());
            boolean skipped = name.startsWith(".") || name.equals("node_modules");
            return skipped && !inner.equals(folder)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile() && file.toString().endsWith(".obl")) {
              found.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            if (!(failure instanceof FileSystemLoopException)) {
              failures.accept(file, failure);
            }
            return FileVisitResult.CONTINUE;
          }
        };
    try {
      Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), depth, visitor);
    } catch (IOException e) {
      failures.accept(folder, e);
    }
    Collections.sort(found);
    return found;
  }
}
