package org.obliq.debug.session;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SourceFile;
import org.obliq.debug.source.StoppingPlaces;
import org.obliq.runtime.code.Position;

/**
 * Where a breakpoint is in the code that the sites run.
 *
 * @param places one for each version of its file, or for each module that has its name
 * @param doubt why it may never be hit, as things stand, or null
 */
record Anchorage(List<Place> places, @Nullable String doubt) {
  static final Anchorage ANYWHERE = new Anchorage(List.of(), null);

  /** A line breakpoint that has landed at a place, given the files that have been loaded. */
  static Anchorage ofLine(Place own, Collection<SourceFile> loaded, Sources sources) {
    SourceFile file = own.source();
    if (file.hash().isEmpty()) {
      return new Anchorage(
          List.of(own),
          loaded.stream().anyMatch(file::matches)
              ? null
              : "this file cannot be read here; it counts if a site loads it");
    }
    List<SourceFile> versions = loaded.stream().filter(file::matches).toList();
    List<Place> twins =
        versions.stream()
            .filter(version -> !version.hash().equals(file.hash()))
            .map(version -> sources.twin(own, version))
            .filter(Objects::nonNull)
            .toList();
    boolean lost =
        !versions.isEmpty()
            && twins.isEmpty()
            && versions.stream().noneMatch(version -> version.hash().equals(file.hash()));
    return new Anchorage(
        Stream.concat(Stream.of(own), twins.stream()).toList(),
        lost
            ? "the sites run another version of " + file.baseName() + ", which lacks this line"
            : null);
  }

  static Anchorage ofRoutine(String name, Collection<SourceFile> known, Sources sources) {
    List<Place> entries = new ArrayList<>();
    boolean found = false;
    for (SourceFile file : known) {
      try {
        StoppingPlaces outline = sources.outline(file);
        Position entry = outline.entry(name);
        if (entry != null) {
          entries.add(new Place(file, entry.line(), entry.column()));
        }
        found |= entry != null || outline.hasRoutine(name);
      } catch (DebugException ignored) {
        // Its code came from a site that keeps the text to itself.
      }
    }
    return new Anchorage(
        entries, found ? null : "no file loaded so far has a procedure or method of this name");
  }
}
