package org.obliq.dsl.ide;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.obliq.dsl.analysis.Analysis;
import org.obliq.dsl.analysis.Occurrence;
import org.obliq.dsl.analysis.Survey;
import org.obliq.dsl.analysis.Symbol;
import org.obliq.dsl.model.FieldComment;
import org.obliq.dsl.program.Facts;
import org.obliq.dsl.program.Snapshot;
import org.obliq.dsl.program.Ties;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.syntax.Nodes;

/** Finds where a symbol is declared and used, in all the files of its program. */
final class References {
  private final Survey survey;
  private final Snapshot snapshot;
  private final Analysis analysis;
  private final Symbol symbol;
  private final Map<Analysis, List<Occurrence>> uses = new LinkedHashMap<>();

  /** The files whose values may meet those that have the field or tag. */
  private final Set<Path> related = new TreeSet<>();

  private boolean bySpelling;

  References(Survey survey, Analysis analysis, Symbol symbol) {
    this.survey = survey;
    this.snapshot = survey.snapshot();
    this.analysis = analysis;
    this.symbol = symbol;
    Location home = symbol.location();
    if (symbol.goesBySpelling()) {
      followSpelling();
    } else if (home != null && !symbol.isTopLevel() && symbol.kind() != Symbol.Kind.MODULE) {
      add(analysis.file());
    } else {
      add(analysis.file());
      Set<Path> others = new TreeSet<>(analysis.dependencies());
      others.addAll(snapshot.tiesOf(analysis.file()).files());
      if (home != null) {
        others.addAll(snapshot.tiesOf(home.file()).files());
      }
      others.forEach(this::add);
    }
  }

  static Stream<Occurrence> within(Analysis analysis, Symbol symbol) {
    return analysis.occurrences().stream().filter(at -> at.symbol().isSameAs(symbol));
  }

  static List<Location> definitions(Analysis analysis, int offset) {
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

  /** Each file that has the spelling, this one first, with its occurrences of the symbol. */
  Map<Analysis, List<Occurrence>> uses() {
    return uses;
  }

  Set<Path> related() {
    return related;
  }

  /** Whether every field of this spelling counts, since the types do not tell them apart. */
  boolean isBySpelling() {
    return bySpelling;
  }

  List<Location> locations(boolean withDeclaration) {
    List<Location> locations = new ArrayList<>();
    uses.forEach(
        (file, all) ->
            all.stream()
                .filter(at -> withDeclaration || at.role() != Occurrence.Role.DECLARATION)
                .forEach(at -> locations.add(new Location(file.file(), at.start(), at.end()))));
    return locations;
  }

  /** Says whether the file is new here and uses the symbol. */
  private boolean add(Path file) {
    String text = snapshot.read(file);
    String name = symbol.name();
    String spelling = symbol.goesBySpelling() ? name : name.substring(name.indexOf('_') + 1);
    if (text == null
        || !(text.contains(spelling) || file.equals(analysis.file()))
        || uses.keySet().stream().anyMatch(known -> snapshot.isSame(known.file(), file))) {
      return false;
    }
    Analysis found = Objects.requireNonNull(survey.analyze(file));
    List<Occurrence> own = found.occurrences().stream().filter(at -> isSame(at.symbol())).toList();
    uses.put(found, own);
    return !own.isEmpty();
  }

  private boolean isSame(Symbol other) {
    return other.isSameAs(symbol) || (other.kind() == symbol.kind() && isDeclaredAlike(other));
  }

  /** A file may be reached by several paths. */
  private boolean isDeclaredAlike(Symbol other) {
    Location a = symbol.location();
    Location b = other.location();
    return a != null
        && b != null
        && a.start() == b.start()
        && a.end() == b.end()
        && snapshot.isSame(a.file(), b.file());
  }

  private void followSpelling() {
    Deque<Path> open = new ArrayDeque<>(List.of(analysis.file()));
    while (!open.isEmpty()) {
      Path file = open.poll();
      related.add(file);
      if (add(file)) {
        Ties ties = snapshot.tiesOf(file);
        Set<Path> near = new LinkedHashSet<>(ties.family(file));
        near.addAll(Objects.requireNonNull(survey.analyze(file)).dependencies());
        ties.siblings(file).stream().filter(other -> borrows(other, file)).forEach(near::add);
        near.stream()
            .filter(other -> snapshot.read(other) != null)
            .filter(related::add)
            .forEach(open::add);
      }
    }
    bySpelling = symbol.kind() != Symbol.Kind.FIELD || !areAllTold();
    if (!bySpelling) {
      uses.replaceAll(
          (file, all) -> all.stream().filter(at -> isDeclaredAlike(at.symbol())).toList());
    }
  }

  /** Whether a sibling has the spelling, and uses names of a file that it does not load. */
  private boolean borrows(Path sibling, Path file) {
    String text = snapshot.read(sibling);
    Analysis found = text != null && text.contains(symbol.name()) ? survey.analyze(sibling) : null;
    return found != null
        && found.occurrences().stream()
            .map(at -> at.symbol().location())
            .anyMatch(home -> home != null && home.file().equals(file));
  }

  /** A comment, or a redirection, ties fields of different objects together by their name. */
  private boolean areAllTold() {
    for (Map.Entry<Analysis, List<Occurrence>> file : uses.entrySet()) {
      for (Occurrence at : file.getValue()) {
        if (!at.symbol().isPlaced()
            || (at.role() == Occurrence.Role.DECLARATION
                && Nodes.at(file.getKey().tree().program(), at.start()).eContainer()
                    instanceof FieldComment)) {
          return false;
        }
      }
    }
    return related.stream()
        .noneMatch(file -> snapshot.facts(file).traits.contains(Facts.Trait.REDIRECTS));
  }
}
