package org.obliq.cli;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.lowering.XtextParser;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.cache.CodeCache;
import org.obliq.runtime.code.Parser;

/** Where this copy of Obliq lies, and where it keeps what makes it start faster. */
final class Installation {
  private static final String OWN_JAR = "org.obliq.cli.jar";

  private Installation() {}

  /** The folder of the jars, or null when this runs from anything but a distribution. */
  static @Nullable Path libraries() {
    String path = System.getProperty("java.class.path");
    int end = path.indexOf(File.separator + OWN_JAR);
    return end < 0
        ? null
        : Path.of(path.substring(path.lastIndexOf(File.pathSeparatorChar, end) + 1, end));
  }

  /** The user's cache folder for Obliq, or null when there is none or OBLIQ_CACHE is "off". */
  static @Nullable Path cache(SiteOptions options) {
    Map<String, String> environment = options.environment();
    if ("off".equals(environment.get("OBLIQ_CACHE"))) {
      return null;
    }
    try {
      Path chosen = Path.of(environment.getOrDefault("XDG_CACHE_HOME", ""));
      if (chosen.isAbsolute()) {
        return chosen.resolve("obliq");
      }
      Path home = options.home();
      return home.isAbsolute() && home.toFile().isDirectory() ? home.resolve(".cache/obliq") : null;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  /** The parser, behind the user's cache of lowered code. */
  static Parser parser(SiteOptions options) {
    Path libraries = libraries();
    Path cache = cache(options);
    if (libraries == null || cache == null) {
      return new XtextParser();
    }
    // Not the version's number, which many builds share.
    StringBuilder version = new StringBuilder();
    for (String name : List.of("org.obliq.runtime.jar", "org.obliq.dsl.jar")) {
      File jar = libraries.resolve(name).toFile();
      version.append(jar.length()).append(' ').append(jar.lastModified()).append(' ');
    }
    return new CodeCache(cache.resolve("code"), version.toString(), new XtextParser());
  }
}
