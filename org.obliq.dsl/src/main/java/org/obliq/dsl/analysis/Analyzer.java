package org.obliq.dsl.analysis;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.syntax.DeepStack;
import org.obliq.dsl.syntax.SyntaxTree;

/**
 * Checks files. It remembers each file's latest analysis, and reuses it while that file's text and
 * the texts of all that it loads stay the same. Any thread may call it; calls take turns.
 */
public final class Analyzer {
  /** As in the runtime. */
  private static final int DEEPEST_LOAD = 100;

  private static final int MOST_REMEMBERED = 500;

  private final SourceProvider sources;
  private final Map<Path, Analysis> latest = new LinkedHashMap<>();
  private final Set<Path> inProgress = new HashSet<>();

  /** What the current call has read and analyzed, so that it does neither twice. */
  private final Map<Path, Optional<String>> texts = new HashMap<>();

  private final Map<Path, Analysis> current = new HashMap<>();
  private List<Path> searchPath = List.of();

  /**
   * The outcome of looking for a file: its analysis, if any, and whether it leads back to the
   * loader.
   */
  record Found(@Nullable Analysis analysis, boolean cyclic) {}

  public Analyzer(SourceProvider sources) {
    this.sources = sources;
  }

  /** Checks a text as the contents of a file, which need not exist. */
  public synchronized Analysis analyze(Path file, String text) {
    List<Path> folders = sources.searchPath();
    if (!folders.equals(searchPath)) {
      searchPath = folders;
      latest.clear();
    }
    try {
      return DeepStack.call(() -> analysis(file.toAbsolutePath().normalize(), text));
    } finally {
      texts.clear();
      current.clear();
      inProgress.clear();
    }
  }

  /** Only the syntax errors of a text. */
  public static List<Diagnostic> syntaxErrors(String text) {
    return SyntaxDiagnostics.of(SyntaxTree.parse(text));
  }

  private Analysis analysis(Path file, String text) {
    Analysis known = latest.remove(file);
    boolean sameText = known != null && known.tree().text().equals(text);
    if (known == null || !sameText || !isCurrent(known)) {
      known = new Analysis(file, known != null && sameText ? known.tree() : SyntaxTree.parse(text));
      inProgress.add(file);
      new PhraseChecker(new Context(known), this).check();
      inProgress.remove(file);
    }
    latest.put(file, known);
    if (latest.size() > MOST_REMEMBERED) {
      latest.remove(latest.keySet().iterator().next());
    }
    current.put(file, known);
    return known;
  }

  private boolean isCurrent(Analysis analysis) {
    return !analysis.partial
        && analysis.inputs.entrySet().stream()
            .allMatch(
                input ->
                    !inProgress.contains(input.getKey())
                        && Objects.equals(read(input.getKey()), input.getValue()));
  }

  private @Nullable String read(Path file) {
    return texts.computeIfAbsent(file, f -> Optional.ofNullable(sources.read(f))).orElse(null);
  }

  /** Finds and analyzes a file that another loads, which then depends on it. */
  Found load(String name, Analysis loader) {
    for (Path file : candidates(name, loader.file())) {
      if (inProgress.contains(file) || inProgress.size() > DEEPEST_LOAD) {
        loader.partial = true;
        loader.inputs.put(file, read(file));
        return new Found(null, true);
      }
      String text = read(file);
      loader.inputs.put(file, text);
      if (text != null) {
        Analysis found = current.get(file);
        found = found != null ? found : analysis(file, text);
        loader.inputs.putAll(found.inputs);
        loader.partial |= found.partial;
        return new Found(found, found.partial && found.inputs.containsKey(loader.file()));
      }
    }
    return new Found(null, false);
  }

  private List<Path> candidates(String name, Path loader) {
    try {
      return Stream.concat(
              Stream.of(loader.resolveSibling(name)), searchPath.stream().map(f -> f.resolve(name)))
          .map(Path::normalize)
          .toList();
    } catch (InvalidPathException e) {
      return List.of();
    }
  }
}
