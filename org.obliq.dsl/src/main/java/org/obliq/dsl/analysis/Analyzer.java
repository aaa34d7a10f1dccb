package org.obliq.dsl.analysis;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.program.Snapshot;
import org.obliq.dsl.program.SourceProvider;
import org.obliq.dsl.syntax.DeepStack;
import org.obliq.dsl.syntax.SyntaxTree;

/**
 * Checks files as parts of their program. It remembers each file's latest analyses, and reuses one
 * while all that it asked about the program stays the same. Any thread may call it; calls take
 * turns.
 */
public final class Analyzer {
  private final SourceProvider sources;
  private final Map<Survey.Key, SoftReference<Analysis>> latest = new HashMap<>();
  private @Nullable Snapshot earlier;
  private List<Path> searchPath = List.of();

  public Analyzer(SourceProvider sources) {
    this.sources = sources;
  }

  /** Checks a text as the contents of a file, which need not exist. */
  public Analysis analyze(Path file, String text) {
    Path absolute = file.toAbsolutePath().normalize();
    return survey(
        survey -> {
          survey.snapshot().assume(absolute, text);
          return Objects.requireNonNull(survey.analyze(absolute));
        });
  }

  /** Does work on many files, which are read once. The survey ends with the work. */
  public synchronized <T> T survey(Function<Survey, T> work) {
    Snapshot snapshot = new Snapshot(sources, earlier);
    earlier = snapshot;
    if (!snapshot.searchPath().equals(searchPath)) {
      searchPath = snapshot.searchPath();
      latest.clear();
    }
    return DeepStack.call(() -> work.apply(new Survey(snapshot, latest)));
  }

  /** Only the syntax errors of a text. */
  public static List<Diagnostic> syntaxErrors(String text) {
    return SyntaxDiagnostics.of(SyntaxTree.parse(text));
  }
}
