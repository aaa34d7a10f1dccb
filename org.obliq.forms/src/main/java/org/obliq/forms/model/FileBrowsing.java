package org.obliq.forms.model;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.value.Failure;

/** A FileBrowser's state: a folder, its listing, and the name of a file in it or none. */
public final class FileBrowsing {
  private FileBrowsing() {}

  public static Path folder(Part browser) {
    return browser.get("folder", Path.class);
  }

  /** The chosen file's full name, or empty. */
  static String file(Part browser) {
    String name = browser.text("file");
    return name.isEmpty() ? "" : folder(browser).resolve(name).toString();
  }

  /** Goes to a folder, or to a file, which must exist only if the browser is ReadOnly. */
  static void go(Part browser, Path path, Function<String, Failure> failure) {
    boolean isFolder = Files.isDirectory(path);
    Path folder = isFolder ? path : path.getParent();
    if (folder == null || (browser.flag("ReadOnly") && !Files.exists(path))) {
      throw failure.apply(path + " does not exist");
    }
    List<String> suffixes =
        browser.list("Suffixes", String.class).stream()
            .flatMap(suffix -> Arrays.stream(suffix.split("[ ,]+", -1)))
            .toList();
    List<String> items = new ArrayList<>(folder.getParent() == null ? List.of() : List.of("../"));
    try (Stream<Path> entries = Files.list(folder)) {
      entries
          .map(entry -> entry.getFileName() + (Files.isDirectory(entry) ? "/" : ""))
          .filter(
              name -> name.endsWith("/") || suffixes.isEmpty() || suffixes.contains(suffix(name)))
          .sorted(
              Comparator.comparing((String name) -> !name.endsWith("/"))
                  .thenComparing(String::compareToIgnoreCase))
          .forEach(items::add);
    } catch (IOException | UncheckedIOException e) {
      throw failure.apply("cannot list " + folder + ": " + FileProblems.describe(e));
    }
    String name = isFolder ? "" : String.valueOf(path.getFileName());
    browser.store("folder", folder);
    browser.store("file", name);
    browser.store("Items", items);
    browser.store("selection", items.contains(name) ? List.of(items.indexOf(name)) : List.of());
  }

  private static String suffix(String name) {
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }
}
