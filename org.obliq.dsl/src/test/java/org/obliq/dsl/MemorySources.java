package org.obliq.dsl;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.obliq.dsl.program.SourceProvider;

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

  /** Files parted by {@code ║}: first main.obl, and then others that begin with their names. */
  public static MemorySources of(String program) {
    MemorySources sources = new MemorySources();
    List<String> files = List.of(program.split(" ║ ", -1));
    sources.put("main.obl", files.get(0));
    for (String file : files.subList(1, files.size())) {
      sources.put(file.substring(0, file.indexOf(' ')), file.substring(file.indexOf(' ') + 1));
    }
    return sources;
  }
}
