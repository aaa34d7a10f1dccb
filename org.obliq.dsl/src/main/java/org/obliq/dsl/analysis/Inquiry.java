package org.obliq.dsl.analysis;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.obliq.dsl.program.Facts;
import org.obliq.dsl.program.Snapshot;

/**
 * Something that an analysis has asked about the rest of the program. The analysis stays good while
 * the answers stay the same.
 */
record Inquiry(Kind kind, Path file, String name) {
  /** What is asked. */
  enum Kind {
    TEXT,
    UPDATES,
    EXPORTERS,
    NEAR_MISS,
    EXPORTED_HERE,
    MEMBER_EXISTS,
    USES,
    LOADERS,
    DEFINERS
  }

  Object answer(Snapshot snapshot) {
    return switch (kind) {
      case TEXT -> Optional.ofNullable(snapshot.read(file));
      case UPDATES -> Updates.of(file, snapshot);
      case EXPORTERS -> snapshot.tiesOf(file).exporters(name, file);
      case NEAR_MISS -> Optional.ofNullable(snapshot.tiesOf(file).nearMiss(name, file));
      case EXPORTED_HERE ->
          snapshot.tiesOf(file).site(file).stream()
              .map(snapshot::facts)
              .anyMatch(
                  facts ->
                      facts.exports.contains(name)
                          || facts.traits.contains(Facts.Trait.EXPORTS_COMPUTED_NAME)
                          || (name.isEmpty() && !facts.exports.isEmpty()));
      case MEMBER_EXISTS ->
          snapshot.tiesOf(file).family(file).stream()
              .anyMatch(member -> snapshot.facts(member).members.contains(name));
      case USES ->
          snapshot.tiesOf(file).family(file).stream()
              .anyMatch(member -> snapshot.facts(member).qualified.contains(name));
      case LOADERS -> snapshot.tiesOf(file).loaders(file);
      case DEFINERS -> definers(snapshot);
    };
  }

  /** The files beside this one that may define the name, and the module that it would import. */
  private List<Path> definers(Snapshot snapshot) {
    int underscore = name.indexOf('_');
    String library = name.substring(0, Math.max(underscore, 0));
    String plain = name.substring(underscore + 1);
    Set<Path> files = new LinkedHashSet<>(snapshot.tiesOf(file).siblings(file));
    Path module = library.isEmpty() ? null : snapshot.find(library + ".obl", file);
    if (module != null && !module.equals(file)) {
      files.add(module);
    }
    return files.stream()
        .filter(other -> Objects.requireNonNullElse(snapshot.read(other), "").contains(plain))
        .filter(
            other ->
                library.isEmpty()
                    ? snapshot.facts(other).definitions.contains(plain)
                    : snapshot.facts(other).modules.contains(library))
        .toList();
  }
}
