package org.obliq.dsl;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.obliq.dsl.analysis.SourceProvider;

/** Files that exist only in a test. */
public final class MemorySources implements SourceProvider {
  private final Map<Path, String> files = new TreeMap<>();

  public static Path path(String name) {
    return Path.of("memory", name).toAbsolutePath();
  }

  public void put(String name, String text) {
    files.put(path(name), text);
  }

  @Override
  public String read(Path file) {
    return files.get(file);
  }

  @Override
  public List<Path> searchPath() {
    return List.of(path("lib"));
  }

  @Override
  public Collection<Path> files(Path near) {
    return files.keySet();
  }
}
