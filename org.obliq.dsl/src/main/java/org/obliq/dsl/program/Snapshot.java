package org.obliq.dsl.program;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files as they are during one piece of work: each is read, and looked for, once. */
public final class Snapshot {
  private final SourceProvider sources;
  private final List<Path> searchPath;
  private final Map<String, Facts> scanned;
  private final Map<Path, Optional<String>> texts = new HashMap<>();
  private final Map<Path, List<Path>> loads = new HashMap<>();
  private final Map<Path, Path> identities = new HashMap<>();
  private final Map<Path, Ties> byFolder = new HashMap<>();
  private final Map<Set<Path>, Ties> byFiles = new HashMap<>();

  private Map<Set<Path>, Ties> earlierTies;

  /** What an earlier snapshot has worked out is taken over where it still holds. */
  public Snapshot(SourceProvider sources, @Nullable Snapshot earlier) {
    this.sources = sources;
    this.searchPath = sources.searchPath();
    this.scanned = earlier == null ? new WeakHashMap<>() : earlier.scanned;
    this.earlierTies = Map.of();
    if (earlier != null) {
      this.earlierTies = earlier.byFiles.isEmpty() ? earlier.earlierTies : earlier.byFiles;
      earlier.earlierTies = Map.of();
    }
  }

  public List<Path> searchPath() {
    return searchPath;
  }

  /** Has a file hold a text, whatever the sources say. Call it before anything is read. */
  public void assume(Path file, String text) {
    texts.put(file, Optional.of(text));
  }

  public @Nullable String read(Path file) {
    return texts.computeIfAbsent(file, f -> Optional.ofNullable(sources.read(f))).orElse(null);
  }

  public Facts facts(Path file) {
    return scanned.computeIfAbsent(Objects.requireNonNullElse(read(file), ""), Facts::new);
  }

  /** The same for all the paths that lead to one file. */
  public Path identity(Path file) {
    return identities.computeIfAbsent(file, sources::identity);
  }

  public boolean isSame(Path a, Path b) {
    return a.equals(b) || identity(a).equals(identity(b));
  }

  /** Where {@code load} looks for a name, in order. */
  public List<Path> candidates(String name, Path loader) {
    try {
      List<Path> paths = new ArrayList<>(List.of(loader.resolveSibling(name).normalize()));
      searchPath.forEach(folder -> paths.add(folder.resolve(name).normalize()));
      return paths;
    } catch (InvalidPathException e) {
      return List.of();
    }
  }

  public @Nullable Path find(String name, Path loader) {
    for (Path file : candidates(name, loader)) {
      if (read(file) != null) {
        return file;
      }
    }
    return null;
  }

  /** The files that one loads itself, without those that are missing. */
  public List<Path> loads(Path loader) {
    return loads.computeIfAbsent(
        loader,
        key ->
            facts(loader).loads.stream()
                .flatMap(name -> Stream.ofNullable(find(name, loader)))
                .toList());
  }

  public boolean loadsAMissingFile(Path loader) {
    return loads(loader).size() < facts(loader).loads.size();
  }

  /** The program that a file belongs to. */
  public Ties tiesOf(Path file) {
    return byFolder.computeIfAbsent(
        Objects.requireNonNullElse(file.getParent(), file),
        folder -> byFiles.computeIfAbsent(new HashSet<>(sources.files(file)), this::ties));
  }

  private Ties ties(Set<Path> files) {
    Ties known = earlierTies.get(files);
    return known != null && known.moveTo(this) ? known : new Ties(this, files);
  }

  /** Whether all that was read and looked for there has the same ties here. */
  boolean hasTiesOf(Snapshot earlier) {
    return searchPath.equals(earlier.searchPath)
        && List.copyOf(earlier.texts.keySet()).stream().allMatch(file -> hasTiesOf(earlier, file));
  }

  private boolean hasTiesOf(Snapshot earlier, Path file) {
    String was = earlier.read(file);
    String is = read(file);
    return Objects.equals(was, is)
        || (was != null && is != null && earlier.facts(file).hasTiesOf(facts(file)));
  }

  void takeLoadsFrom(Snapshot earlier) {
    earlier.loads.forEach(loads::putIfAbsent);
  }
}
