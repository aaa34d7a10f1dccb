package org.obliq.dsl.program;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Spelling;

/** Which files of a program load each other, and which share a name on the network. */
public final class Ties {
  private Snapshot snapshot;
  private final List<Path> files;
  private final Map<Path, List<Path>> loaders = new HashMap<>();
  private final Map<String, List<Path>> exporters = new TreeMap<>();
  private final Map<String, List<Path>> importers = new HashMap<>();
  private final Map<Path, Set<Path>> families = new HashMap<>();
  private final Map<Path, Collection<Path>> peers = new HashMap<>();
  private final Set<Path> computingExporters = new HashSet<>();

  Ties(Snapshot snapshot, Collection<Path> all) {
    this.snapshot = snapshot;
    this.files = all.stream().sorted().toList();
    for (Path file : files) {
      String text = snapshot.read(file);
      if (text != null && Facts.mayHaveTies(text)) {
        Facts facts = snapshot.facts(file);
        snapshot.loads(file).forEach(loaded -> add(loaders, snapshot.identity(loaded), file));
        facts.exports.forEach(name -> add(exporters, name, file));
        facts.imports.forEach(name -> add(importers, name, file));
        if (facts.traits.contains(Facts.Trait.EXPORTS_COMPUTED_NAME)) {
          computingExporters.add(file);
        }
      }
    }
  }

  /** Goes on in a later snapshot, if nothing has changed that matters here. */
  boolean moveTo(Snapshot later) {
    boolean holds = later.hasTiesOf(snapshot);
    if (holds) {
      later.takeLoadsFrom(snapshot);
      snapshot = later;
    }
    return holds;
  }

  private static <K> void add(Map<K, List<Path>> index, K key, Path file) {
    index.computeIfAbsent(key, unused -> new ArrayList<>()).add(file);
  }

  public List<Path> loaders(Path file) {
    return loaders.isEmpty() ? List.of() : loaders.getOrDefault(snapshot.identity(file), List.of());
  }

  public List<Path> siblings(Path file) {
    Path folder = file.getParent();
    return files.stream()
        .filter(other -> Objects.equals(other.getParent(), folder) && !other.equals(file))
        .toList();
  }

  /** The files nearest to an importer that export a name. A workspace may hold many programs. */
  public List<Path> exporters(String name, Path importer) {
    Set<Path> all = new LinkedHashSet<>(exporters.getOrDefault(name, List.of()));
    loaded(List.of(importer)).stream()
        .filter(own -> snapshot.facts(own).exports.contains(name))
        .forEach(all::add);
    int least = all.stream().mapToInt(file -> distance(file, importer)).min().orElse(0);
    Set<Path> seen = new HashSet<>();
    return all.stream()
        .filter(file -> distance(file, importer) == least && seen.add(snapshot.identity(file)))
        .toList();
  }

  /** The exported names, nearest first. */
  public List<String> exportedNames(Path importer) {
    Map<String, Integer> distances = new TreeMap<>();
    exporters.forEach(
        (name, all) ->
            all.forEach(file -> distances.merge(name, distance(file, importer), Math::min)));
    return distances.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The exported name that an import probably means, unless it could be a computed one. */
  public @Nullable String nearMiss(String name, Path importer) {

    String near = Spelling.nearest(name, exportedNames(importer));
    if (near == null || near.replaceAll("[0-9]", "").equals(name.replaceAll("[0-9]", ""))) {
      return null;
    }
    int away = distance(exporters(near, importer).get(0), importer);
    boolean couldBeComputed =
        computingExporters.stream().anyMatch(file -> distance(file, importer) <= away);
    return couldBeComputed ? null : near;
  }

  /** How many folders up from the second file one must go to have both in sight. */
  private static int distance(Path file, Path from) {
    int steps = 0;
    Path folder = from.getParent();
    for (; folder != null && !file.startsWith(folder); folder = folder.getParent()) {
      steps += 2;
    }
    return steps + (Objects.equals(file.getParent(), from.getParent()) ? 0 : 1);
  }

  /** The files that run at the same site as this one, in any program that loads it. */
  public Set<Path> site(Path file) {
    return loaded(closure(List.of(file), this::loaders));
  }

  /** The files whose code may meet this one's values: its site, and those that share its names. */
  public Set<Path> family(Path file) {
    return families.computeIfAbsent(
        file,
        key ->
            loaded(closure(site(file), member -> peers.computeIfAbsent(member, this::findPeers))));
  }

  private Collection<Path> findPeers(Path file) {
    Facts facts = snapshot.facts(file);
    List<Path> found = new ArrayList<>();
    facts.imports.forEach(name -> found.addAll(exporters(name, file)));
    facts.exports.forEach(name -> found.addAll(importers(name, file)));
    return closure(found, this::loaders);
  }

  /** The files whose import of a name is linked to this exporter. */
  public List<Path> importers(String name, Path exporter) {
    return importers.getOrDefault(name, List.of()).stream()
        .filter(importer -> exporters(name, importer).contains(exporter))
        .toList();
  }

  public List<Path> files() {
    return files;
  }

  private Set<Path> loaded(Collection<Path> loading) {
    return closure(loading, snapshot::loads);
  }

  private static Set<Path> closure(
      Collection<Path> start, Function<Path, ? extends Collection<Path>> next) {
    Set<Path> found = new LinkedHashSet<>(start);
    for (Deque<Path> open = new ArrayDeque<>(found); !open.isEmpty(); ) {
      next.apply(open.pop()).stream().filter(found::add).forEach(open::add);
    }
    return found;
  }
}
