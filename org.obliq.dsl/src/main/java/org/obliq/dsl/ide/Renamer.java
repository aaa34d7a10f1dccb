package org.obliq.dsl.ide;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.Analysis;
import org.obliq.dsl.analysis.Analyzer;
import org.obliq.dsl.analysis.Occurrence;
import org.obliq.dsl.analysis.SourceProvider;
import org.obliq.dsl.analysis.Symbol;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.dsl.syntax.Token;
import org.obliq.dsl.syntax.Vocabulary;
import org.obliq.runtime.code.Operators;

/** Renames a definition, then checks the result to see that every name still means the same. */
final class Renamer {
  private final LanguageService service;
  private final Analysis analysis;
  private final Map<Path, List<Edit>> edits = new LinkedHashMap<>();

  Renamer(LanguageService service, Analysis analysis) {
    this.service = service;
    this.analysis = analysis;
  }

  static Occurrence target(Analysis analysis, int offset) throws RenameRefused {
    Occurrence at = analysis.occurrenceAt(offset);
    if (at == null) {
      throw new RenameRefused("There is no defined name here.");
    } else if (at.symbol().isMember()) {
      throw new RenameRefused(
          "Fields and tags cannot be renamed safely: any site may use them by name.");
    } else if (at.symbol().location() == null) {
      throw new RenameRefused("A built-in name cannot be renamed.");
    } else if (at.symbol().kind() == Symbol.Kind.MODULE) {
      throw new RenameRefused("A module cannot be renamed here, since its file has its name.");
    }
    return at;
  }

  Map<Path, List<Edit>> rename(int offset, String name) throws RenameRefused {
    Symbol symbol = target(analysis, offset).symbol();
    Token token = new Scanner(name, 0).next();
    if (!token.text().equals(name)
        || (token.kind() != Token.Kind.WORD && token.kind() != Token.Kind.SYMBOL)) {
      throw new RenameRefused(
          "'" + name + "' is not a name: use letters and digits, or symbols alone.");
    } else if (Vocabulary.isReserved(name)
        || (!symbol.isType() && Operators.qualifiedName(name) != null)) {
      throw new RenameRefused("'" + name + "' is reserved.");
    }
    List<Analysis> files = new References(service, analysis).filesThatMayUse(symbol);
    Map<Path, String> renamed = new HashMap<>();
    for (Analysis file : files) {
      List<Edit> own =
          References.within(file, symbol).map(at -> new Edit(at.start(), at.end(), name)).toList();
      if (!own.isEmpty()) {
        edits.put(file.file(), own);
        renamed.put(file.file(), Edit.apply(file.tree().text(), own));
      }
    }
    Analyzer trial = new Analyzer(overlay(renamed));
    for (Analysis before : files) {
      String text = renamed.getOrDefault(before.file(), before.tree().text());
      if (!meansTheSame(before, trial.analyze(before.file(), text))) {
        throw new RenameRefused(
            "Renaming to '"
                + name
                + "' would change the meaning of "
                + before.file().getFileName()
                + ".");
      }
    }
    return edits;
  }

  private SourceProvider overlay(Map<Path, String> texts) {
    return new SourceProvider() {
      @Override
      public @Nullable String read(Path file) {
        return texts.containsKey(file) ? texts.get(file) : service.sources().read(file);
      }

      @Override
      public List<Path> searchPath() {
        return service.sources().searchPath();
      }
    };
  }

  private boolean meansTheSame(Analysis before, Analysis after) {
    List<Occurrence> was = before.occurrences();
    List<Occurrence> is = after.occurrences();
    if (was.size() != is.size()
        || before.tree().problems().size() != after.tree().problems().size()) {
      return false;
    }
    for (int i = 0; i < was.size(); i++) {
      Location old = was.get(i).symbol().location();
      Location now = is.get(i).symbol().location();
      boolean same =
          (old == null || now == null)
              ? Objects.equals(old, now)
              : (old.file().equals(now.file()) && moved(old) == now.start());
      if (!same && !was.get(i).symbol().isMember()) {
        return false;
      }
    }
    return true;
  }

  private int moved(Location location) {
    int offset = location.start();
    for (Edit edit : edits.getOrDefault(location.file(), List.of())) {
      offset +=
          edit.start() < location.start() ? edit.text().length() - (edit.end() - edit.start()) : 0;
    }
    return offset;
  }
}
