package org.obliq.dsl.ide;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.Analysis;
import org.obliq.dsl.analysis.Analyzer;
import org.obliq.dsl.analysis.Occurrence;
import org.obliq.dsl.analysis.Survey;
import org.obliq.dsl.analysis.Symbol;
import org.obliq.dsl.program.Snapshot;
import org.obliq.dsl.program.SourceProvider;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.dsl.syntax.Token;
import org.obliq.dsl.syntax.Vocabulary;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.code.Operators;

/** Renames a definition, then checks the result to see that every name still means the same. */
final class Renamer {
  private final LanguageService service;
  private final Survey survey;
  private final Snapshot snapshot;
  private final Analysis analysis;
  private final Renaming result =
      new Renaming(new LinkedHashMap<>(), new HashMap<>(), new HashMap<>());

  Renamer(LanguageService service, Survey survey, Analysis analysis) {
    this.service = service;
    this.survey = survey;
    this.snapshot = survey.snapshot();
    this.analysis = analysis;
  }

  static Occurrence target(Analysis analysis, int offset) throws RenameRefused {
    Occurrence at = analysis.occurrenceAt(offset);
    if (at == null) {
      throw new RenameRefused("There is no defined name here.");
    }
    Symbol symbol = at.symbol();
    Location home = symbol.location();
    if (home == null && symbol.kind() == Symbol.Kind.NET_NAME) {
      throw new RenameRefused("No file in sight exports this name.");
    } else if (home == null && !symbol.isMember()) {
      throw new RenameRefused("A built-in name cannot be renamed.");
    } else if (!analysis.tree().text().substring(at.start(), at.end()).equals(symbol.name())) {
      throw new RenameRefused("Rename this where it is declared.");
    }
    return at;
  }

  Renaming rename(int offset, String name) throws RenameRefused {
    Symbol symbol = target(analysis, offset).symbol();
    checkSpelling(symbol, name);
    References references = new References(survey, analysis, symbol);
    if (symbol.goesBySpelling()) {
      String unseen = UnseenUses.of(snapshot, references, symbol);
      if (unseen != null) {
        throw unknownUse(symbol, unseen);
      }
    }
    Path moved = symbol.kind() == Symbol.Kind.MODULE ? move(symbol, name) : null;
    for (Map.Entry<Analysis, List<Occurrence>> uses : references.uses().entrySet()) {
      Analysis file = uses.getKey();
      checkKnown(file, symbol, references);
      checkFree(file, symbol, name, references);
      edit(file, uses.getValue(), symbol, name, moved);
    }
    verify(references.uses().keySet(), name);
    return result;
  }

  private static void checkSpelling(Symbol symbol, String name) throws RenameRefused {
    Token token = new Scanner(name, 0).next();
    if (symbol.kind() == Symbol.Kind.NET_NAME) {
      if (name.isEmpty() || !Literals.text(name).equals('"' + name + '"')) {
        throw new RenameRefused("'" + name + "' is empty, or needs escapes.");
      }
    } else if (!token.text().equals(name)
        || (token.kind() != Token.Kind.WORD && token.kind() != Token.Kind.SYMBOL)) {
      throw new RenameRefused(
          "'" + name + "' is not a name: use letters and digits, or symbols alone.");
    } else if (!symbol.isMember()
        && (Vocabulary.isReserved(name)
            || (symbol.isValue() && Operators.qualifiedName(name) != null))) {
      throw new RenameRefused("'" + name + "' is reserved.");
    }
  }

  private static RenameRefused unknownUse(Symbol symbol, String reason) {
    return new RenameRefused("Not every use of '" + symbol.name() + "' is known: " + reason + ".");
  }

  /** Gives the module's file, if that has its name. */
  private @Nullable Path move(Symbol module, String name) throws RenameRefused {
    Path file = Objects.requireNonNull(module.location()).file();
    if (!file.endsWith(module.name() + ".obl")) {
      return null;
    } else if (!Scanner.isLetter(name.charAt(0))
        || snapshot.read(file.resolveSibling(name + ".obl")) != null) {
      throw new RenameRefused("The module's file cannot be named " + name + ".obl.");
    }
    result.moves().put(file, file.resolveSibling(name + ".obl"));
    return file;
  }

  private void checkKnown(Analysis file, Symbol symbol, References references)
      throws RenameRefused {
    Location home = symbol.location();
    boolean isNear =
        file.file().equals(analysis.file())
            || home == null
            || references.related().contains(file.file())
            || Objects.equals(file.file().getParent(), home.file().getParent())
            || file.dependencies().contains(home.file());
    boolean isLocal = symbol.isValue() && !symbol.isTopLevel();
    if (!isNear) {
      return;
    }
    for (Token token : file.tree().problems().isEmpty() ? List.<Token>of() : file.tree().tokens()) {
      Occurrence at = file.occurrenceAt(token.start());
      // A quote or a comment that is left open takes in the rest of the file.
      boolean swallows =
          token.text().contains(symbol.name())
              && token.text().length() > symbol.name().length()
              && (token.kind() == Token.Kind.TEXT || token.kind() == Token.Kind.COMMENT)
              && token.text().contains("\n");
      if (swallows
          || (token.text().equals(symbol.name())
              && (at == null || !references.uses().getOrDefault(file, List.of()).contains(at)))) {
        throw unknownUse(symbol, file.file().getFileName() + " has a syntax error");
      }
    }
    if (!isLocal && !symbol.goesBySpelling() && file.leavesOpen(symbol.name())) {
      throw unknownUse(symbol, "in " + file.file().getFileName() + " it may mean something else");
    }
  }

  /** Where spelling alone decides, the new name must not be in use. */
  private void checkFree(Analysis file, Symbol symbol, String name, References references)
      throws RenameRefused {
    boolean taken =
        symbol.kind() == Symbol.Kind.NET_NAME
            ? !snapshot.tiesOf(file.file()).exporters(name, file.file()).isEmpty()
            : references.isBySpelling()
                && file.occurrences().stream()
                    .anyMatch(
                        at ->
                            at.symbol().kind() == symbol.kind() && at.symbol().name().equals(name));
    if (taken && !name.equals(symbol.name())) {
      throw changesMeaning(name, file);
    }
  }

  private void edit(
      Analysis file, List<Occurrence> uses, Symbol symbol, String name, @Nullable Path moved) {
    String text = file.tree().text();
    Map<Integer, Edit> edits = new TreeMap<>();
    for (Occurrence at : uses) {
      if (text.substring(at.start(), at.end()).equals(symbol.name())) {
        edits.put(at.start(), new Edit(at.start(), at.end(), name));
      }
    }
    for (Analysis.Load load : file.loads()) {
      if (moved != null && snapshot.isSame(load.file(), moved)) {
        String word = text.substring(load.word().start(), load.word().end());
        int start =
            load.word().start()
                + word.lastIndexOf(symbol.name() + (word.startsWith("\"") ? ".obl" : ""));
        if (start >= load.word().start()) {
          edits.put(start, new Edit(start, start + symbol.name().length(), name));
        }
      }
    }
    if (!edits.isEmpty()) {
      result.edits().put(file.file(), List.copyOf(edits.values()));
      result.texts().put(file.file(), text);
    }
  }

  private void verify(Collection<Analysis> files, String name) throws RenameRefused {
    Optional<Analysis> changed =
        new Analyzer(afterwards())
            .survey(
                trial ->
                    files.stream()
                        .filter(was -> !meansTheSame(was, trial.analyze(pathAfter(was.file()))))
                        .findFirst());
    if (changed.isPresent()) {
      throw changesMeaning(name, changed.get());
    }
  }

  private static RenameRefused changesMeaning(String name, Analysis file) {
    return new RenameRefused(
        "Renaming to '"
            + name
            + "' would change the meaning of "
            + file.file().getFileName()
            + ".");
  }

  private Path pathAfter(Path file) {
    for (Map.Entry<Path, Path> move : result.moves().entrySet()) {
      if (snapshot.isSame(move.getKey(), file)) {
        return file.resolveSibling(move.getValue().getFileName());
      }
    }
    return file;
  }

  private Path pathBefore(Path file) {
    for (Map.Entry<Path, Path> move : result.moves().entrySet()) {
      Path old = file.resolveSibling(move.getKey().getFileName());
      if (file.endsWith(move.getValue().getFileName()) && snapshot.isSame(move.getKey(), old)) {
        return old;
      }
    }
    return file;
  }

  private List<Edit> editsOf(Path file) {
    for (Map.Entry<Path, List<Edit>> edited : result.edits().entrySet()) {
      if (snapshot.isSame(edited.getKey(), file)) {
        return edited.getValue();
      }
    }
    return List.of();
  }

  private SourceProvider afterwards() {
    return new SourceProvider() {
      @Override
      public @Nullable String read(Path file) {
        Path old = pathBefore(file);
        String text = pathAfter(file).equals(file) ? snapshot.read(old) : null;
        return text == null ? null : Edit.apply(text, editsOf(old));
      }

      @Override
      public Path identity(Path file) {
        return snapshot.identity(pathBefore(file));
      }

      @Override
      public List<Path> searchPath() {
        return snapshot.searchPath();
      }

      @Override
      public Collection<Path> files(Path near) {
        return service.sources().files(near).stream().map(file -> pathAfter(file)).toList();
      }
    };
  }

  private boolean meansTheSame(Analysis before, @Nullable Analysis after) {
    if (after == null
        || before.occurrences().size() != after.occurrences().size()
        || before.diagnostics().size() < after.diagnostics().size()) {
      return false;
    }
    for (int i = 0; i < before.occurrences().size(); i++) {
      Location old = before.occurrences().get(i).symbol().location();
      Location now = after.occurrences().get(i).symbol().location();
      boolean same =
          (old == null || now == null)
              ? Objects.equals(old, now)
              : (pathAfter(old.file()).equals(now.file()) && moved(old) == now.start());
      if (!same) {
        return false;
      }
    }
    return true;
  }

  private int moved(Location location) {
    int offset = location.start();
    for (Edit edit : editsOf(location.file())) {
      offset +=
          edit.start() < location.start() ? edit.text().length() - (edit.end() - edit.start()) : 0;
    }
    return offset;
  }
}
