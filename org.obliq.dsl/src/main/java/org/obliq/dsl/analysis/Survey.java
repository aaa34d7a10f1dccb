package org.obliq.dsl.analysis;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.program.Snapshot;
import org.obliq.dsl.syntax.SyntaxTree;

/** Analyzes the files of one snapshot, each at most once for each purpose. */
public final class Survey {
  /** As in the runtime. */
  private static final int DEEPEST_LOAD = 100;

  private final Snapshot snapshot;
  private final Map<Key, SoftReference<Analysis>> latest;
  private final Map<Key, Analysis> current = new HashMap<>();
  private final Set<Key> inProgress = new HashSet<>();
  private final Map<Inquiry, Object> answers = new HashMap<>();

  /**
   * How much of the program an analysis takes in. Each builds on those before, so none is cyclic.
   */
  enum Reach {
    /** The file, and what it loads. */
    ALONE,
    /** Also the exports that they import. */
    LINKED,
    /** Also the names that its loaders or its siblings define. */
    PLACED
  }

  record Key(Path file, Reach reach) {}

  /** The outcome of looking for a file: its analysis, and whether it leads back to the loader. */
  record Found(@Nullable Analysis analysis, boolean cyclic) {}

  Survey(Snapshot snapshot, Map<Key, SoftReference<Analysis>> latest) {
    this.snapshot = snapshot;
    this.latest = latest;
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  /** Null if there is no such file. The path is absolute and normalized. */
  public @Nullable Analysis analyze(Path file) {
    return snapshot.read(file) == null ? null : analysis(file, Reach.PLACED);
  }

  Analysis analysis(Path file, Reach reach) {
    Key key = new Key(file, reach);
    Analysis analysis = current.get(key);
    if (analysis == null) {
      analysis = remembered(key);
      if (analysis == null || !isCurrent(analysis)) {
        analysis = reach == Reach.PLACED ? place(file) : check(key, Surroundings.NONE);
        latest.put(key, new SoftReference<>(analysis));
      }
      current.put(key, analysis);
    }
    return analysis;
  }

  private @Nullable Analysis remembered(Key key) {
    SoftReference<Analysis> reference = latest.get(key);
    return reference == null ? null : reference.get();
  }

  private boolean isCurrent(Analysis analysis) {
    return !analysis.partial
        && inProgress.stream()
            .noneMatch(key -> key.reach == analysis.reach && analysis.hasRead(key.file))
        && analysis.assumptions.entrySet().stream()
            .allMatch(assumed -> answer(assumed.getKey()).equals(assumed.getValue()));
  }

  private Analysis place(Path file) {
    Analysis linked = analysis(file, Reach.LINKED);
    if (linked.unresolved.isEmpty()) {
      return linked;
    }
    Analysis asker = new Analysis(file, linked.tree(), Reach.PLACED);
    asker.relyOn(linked);
    Surroundings surroundings = Surroundings.find(this, asker, linked.unresolved);
    Analysis placed =
        surroundings.isEmpty() ? linked : check(new Key(file, Reach.PLACED), surroundings);
    // The linked analysis then serves for both, and is done again if either is out of date.
    placed.relyOn(asker);
    return placed;
  }

  private Analysis check(Key key, Surroundings surroundings) {
    Analysis analysis = run(key, surroundings, key.reach != Reach.ALONE);
    if (analysis.hasLinks && analysis.diagnostics.stream().anyMatch(Diagnostic::isError)) {
      Analysis unlinked =
          key.reach == Reach.PLACED
              ? run(key, surroundings, false)
              : analysis(key.file, Reach.ALONE);
      analysis.doubtWhatIsNotIn(unlinked);
    }
    return analysis;
  }

  private Analysis run(Key key, Surroundings surroundings, boolean links) {
    Analysis analysis = new Analysis(key.file, tree(key.file), key.reach);
    Key loading = new Key(key.file, links ? Reach.LINKED : Reach.ALONE);
    ask(analysis, Inquiry.Kind.TEXT, "");
    boolean outermost = inProgress.add(loading);
    new PhraseChecker(new Context(analysis, this, surroundings, links)).check();
    if (outermost) {
      inProgress.remove(loading);
    }
    return analysis;
  }

  private SyntaxTree tree(Path file) {
    String text = Objects.requireNonNullElse(snapshot.read(file), "");
    for (Reach reach : Reach.values()) {
      Analysis known = remembered(new Key(file, reach));
      if (known != null && known.tree().text().equals(text)) {
        return known.tree();
      }
    }
    return SyntaxTree.parse(text);
  }

  private Object answer(Inquiry question) {
    return answers.computeIfAbsent(question, key -> key.answer(snapshot));
  }

  /** Asks about an analysis's own file. The answer's type follows from the kind. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  <T> T ask(Analysis asker, Inquiry.Kind kind, String name) {
    return (T) ask(asker, new Inquiry(kind, asker.file(), name));
  }

  Object ask(Analysis asker, Inquiry question) {
    Object answer = answer(question);
    asker.assumptions.put(question, answer);
    return answer;
  }

  /** Analyzes another file, on which the asker then depends. */
  Analysis consult(Path file, Reach reach, Analysis asker) {
    Analysis found = analysis(file, reach);
    asker.relyOn(found);
    return found;
  }

  /** Finds and analyzes a file that another loads. */
  Found load(String name, Analysis loader, boolean links) {
    Reach reach = links ? Reach.LINKED : Reach.ALONE;
    for (Path file : snapshot.candidates(name, loader.file())) {
      ask(loader, new Inquiry(Inquiry.Kind.TEXT, file, ""));
      if (inProgress.contains(new Key(file, reach)) || inProgress.size() > DEEPEST_LOAD) {
        loader.partial = true;
        return new Found(null, true);
      } else if (snapshot.read(file) != null) {
        Analysis found = consult(file, reach, loader);
        return new Found(found, found.partial && found.hasRead(loader.file()));
      }
    }
    return new Found(null, false);
  }
}
