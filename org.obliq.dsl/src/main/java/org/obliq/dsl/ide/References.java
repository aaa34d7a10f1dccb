package org.obliq.dsl.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.obliq.dsl.analysis.Analysis;
import org.obliq.dsl.analysis.Occurrence;
import org.obliq.dsl.analysis.Symbol;
import org.obliq.dsl.syntax.Location;

/** Finds where a symbol is declared and used. */
final class References {
  private final LanguageService service;
  private final Analysis analysis;

  References(LanguageService service, Analysis analysis) {
    this.service = service;
    this.analysis = analysis;
  }

  static Stream<Occurrence> within(Analysis analysis, Symbol symbol) {
    return analysis.occurrences().stream().filter(at -> at.symbol().isSameAs(symbol));
  }

  List<Location> definitions(int offset) {
    Occurrence at = analysis.occurrenceAt(offset);
    if (at == null) {
      return List.of();
    }
    Location declared = at.symbol().location();
    return declared != null
        ? List.of(declared)
        : within(analysis, at.symbol())
            .filter(other -> other.role() == Occurrence.Role.DECLARATION)
            .map(other -> new Location(analysis.file(), other.start(), other.end()))
            .toList();
  }

  List<Location> all(int offset, boolean withDeclaration) {
    Occurrence at = analysis.occurrenceAt(offset);
    List<Location> locations = new ArrayList<>();
    if (at != null) {
      for (Analysis file : filesThatMayUse(at.symbol())) {
        within(file, at.symbol())
            .filter(other -> withDeclaration || other.role() != Occurrence.Role.DECLARATION)
            .forEach(other -> locations.add(new Location(file.file(), other.start(), other.end())));
      }
    }
    return locations;
  }

  /** This file first. */
  List<Analysis> filesThatMayUse(Symbol symbol) {
    List<Analysis> files = new ArrayList<>(List.of(analysis));
    Location home = symbol.location();
    if (home != null
        && !symbol.isTopLevel()
        && !symbol.isMember()
        && symbol.kind() != Symbol.Kind.MODULE) {
      return files;
    }
    Set<Path> others = new TreeSet<>(analysis.dependencies());
    for (Path near :
        home == null
            ? Set.of(analysis.file())
            : new HashSet<>(List.of(analysis.file(), home.file()))) {
      service.sources().files(near).forEach(file -> others.add(file.toAbsolutePath().normalize()));
    }
    others.remove(analysis.file());
    String spelling = symbol.name().substring(symbol.name().indexOf('_') + 1);
    for (Path file : others) {
      String text = service.sources().read(file);
      if (text != null && text.contains(spelling)) {
        files.add(service.analyze(file, text).analysis());
      }
    }
    return files;
  }
}
