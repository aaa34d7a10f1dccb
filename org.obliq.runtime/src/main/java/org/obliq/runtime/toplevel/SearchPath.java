package org.obliq.runtime.toplevel;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.obliq.runtime.Site;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.value.Failure;

/** Finds the file that {@code load} or {@code import} means. */
public final class SearchPath {
  private SearchPath() {}

  /** The folders of a path written as in OBLIQPATH. */
  public static List<String> folders(String searchPath) {
    return Arrays.stream(searchPath.split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .toList();
  }

  /** Looks beside the loading file, if there is one, and then along the site's path. */
  public static Path find(Site site, String file, Source loader) {
    try {
      List<Path> folders = new ArrayList<>();
      if (!loader.path().isEmpty()) {
        folders.add(Path.of(loader.name()).resolveSibling(""));
        folders.add(Path.of(loader.path()).resolveSibling(""));
      }
      folders(site.searchPath())
          .forEach(
              folder ->
                  folders.add(site.options().folder().resolve(folder.equals(".") ? "" : folder)));
      folders.add(Path.of(file).getRoot());
      for (Path folder : folders) {
        if (folder != null && site.platform().disk().isRegular(folder.resolve(file))) {
          return folder.resolve(file);
        }
      }
      Failure missing = Failure.error("cannot find the file " + Literals.text(file));
      throw Path.of(file).isAbsolute()
          ? missing
          : missing.withNote(
              "looked "
                  + (loader.path().isEmpty() ? "" : "beside this file and ")
                  + "along "
                  + Literals.text(site.searchPath()));
    } catch (InvalidPathException e) {
      throw Failure.error(Literals.text(file) + " cannot be the name of a file");
    }
  }
}
