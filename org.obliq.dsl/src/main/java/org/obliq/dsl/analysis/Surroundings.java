package org.obliq.dsl.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.obliq.dsl.syntax.Location;

/** The names that a file finds defined when it starts: by its loaders, or else by its siblings. */
final class Surroundings {
  static final Surroundings NONE = new Surroundings();

  /** More would take long, and say nothing new. */
  private static final int MOST_FILES = 20;

  private static final int MOST_NAMES = 200;

  /** Terms, then types. */
  private final List<Map<String, Symbol>> names =
      List.of(new LinkedHashMap<>(), new LinkedHashMap<>());

  private final Map<String, Symbol> libraries = new HashMap<>();

  /** The names that differ from one loader to the next. */
  private final Set<String> ambiguous = new HashSet<>();

  /** For a name that no loader defines, the siblings that do. */
  private final Map<String, List<Analysis>> definers = new HashMap<>();

  private boolean loaded;
  private boolean incomplete;

  static Surroundings find(Survey survey, Analysis asker, Set<String> wanted) {
    Surroundings found = new Surroundings();
    found.addLoaders(survey, asker, asker.file(), new HashSet<>(Set.of(asker.file())));
    wanted.stream()
        .filter(name -> found.names.stream().noneMatch(known -> known.containsKey(name)))
        .limit(MOST_NAMES)
        .forEach(name -> found.addDefiners(survey, asker, name));
    return found;
  }

  private void addLoaders(Survey survey, Analysis asker, Path file, Set<Path> seen) {
    for (Object path : (List<?>) survey.ask(asker, new Inquiry(Inquiry.Kind.LOADERS, file, ""))) {
      if (!seen.add((Path) path)) {
        continue;
      }
      Analysis loader = survey.consult((Path) path, Survey.Reach.LINKED, asker);
      for (Analysis.Load load : loader.loads) {
        if (survey.snapshot().isSame(load.file(), file)) {
          loaded = true;
          incomplete |= load.afterMissing();
          loader.libraries.forEach(libraries::putIfAbsent);
          for (int kind = 0; kind < 2; kind++) {
            Map<String, Symbol> known = names.get(kind);
            loader.scope.at(load.word().start(), kind == 1).forEach((n, s) -> add(known, n, s));
          }
          break;
        }
      }
      addLoaders(survey, asker, loader.file(), seen);
    }
  }

  private void add(Map<String, Symbol> known, String name, Symbol symbol) {
    Symbol earlier = symbol.location() == null ? null : known.putIfAbsent(name, symbol);
    if (earlier != null && !earlier.isSameAs(symbol)) {
      ambiguous.add(name);
    }
  }

  private void addDefiners(Survey survey, Analysis asker, String name) {
    List<Path> files = survey.ask(asker, Inquiry.Kind.DEFINERS, name);
    for (Path file : files.subList(0, Math.min(files.size(), MOST_FILES))) {
      Analysis sibling = survey.consult(file, Survey.Reach.ALONE, asker);
      for (int kind = 0; kind < 2; kind++) {
        Symbol symbol = sibling.scope.find(name, kind == 1);
        Location home = symbol == null ? null : symbol.location();
        if (symbol != null && home != null && home.file().equals(file)) {
          definers.computeIfAbsent(name, key -> new ArrayList<>()).add(sibling);
          sibling.libraries.forEach(libraries::putIfAbsent);
        }
      }
    }
  }

  boolean isEmpty() {
    return !loaded && definers.isEmpty();
  }

  /** Whether some loader is in sight, so that what it leaves undefined is a mistake. */
  boolean isLoaded() {
    return loaded;
  }

  void enter(Scope scope, Modules modules) {
    names.forEach(known -> known.forEach((name, symbol) -> scope.bind(name, symbol, 0)));
    modules.inherit(libraries, incomplete);
  }

  /** Whether the symbol is only one of those that its name may stand for here. */
  boolean isAmbiguous(String name, Symbol symbol) {
    return ambiguous.contains(name) && names.stream().anyMatch(known -> known.get(name) == symbol);
  }

  List<Analysis> definers(String name) {
    return definers.getOrDefault(name, List.of());
  }
}
