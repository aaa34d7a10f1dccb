package org.obliq.dsl.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.Analysis;
import org.obliq.dsl.analysis.Builtins;
import org.obliq.dsl.analysis.Occurrence;
import org.obliq.dsl.analysis.Symbol;
import org.obliq.dsl.program.Facts;
import org.obliq.dsl.program.Snapshot;
import org.obliq.dsl.program.Ties;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.Types;

/** Tells whether something out of sight may rely on the name of a field, a tag or an export. */
final class UnseenUses {
  private final Snapshot snapshot;
  private final References references;
  private final String name;

  private UnseenUses(Snapshot snapshot, References references, String name) {
    this.snapshot = snapshot;
    this.references = references;
    this.name = name;
  }

  /** The reason, or null if every use is known. */
  static @Nullable String of(Snapshot snapshot, References references, Symbol symbol) {
    UnseenUses unseen = new UnseenUses(snapshot, references, symbol.name());
    for (Path file : references.related()) {
      String reason = symbol.isMember() ? unseen.ofMember(file) : unseen.ofExport(file);
      if (reason != null) {
        return reason;
      }
    }
    return symbol.isMember() && references.isBySpelling() && Builtins.hasMember(symbol.name())
        ? "a library uses that name too"
        : null;
  }

  private @Nullable String ofExport(Path file) {
    Facts facts = snapshot.facts(file);
    long literals =
        references.uses().entrySet().stream()
            .filter(uses -> uses.getKey().file().equals(file))
            .mapToLong(uses -> uses.getValue().size())
            .sum();
    return (facts.exports.contains(name) || facts.imports.contains(name)) && literals == 0
        ? file.getFileName() + " has it in a constant"
        : computedImporter(file);
  }

  private @Nullable String ofMember(Path file) {
    Facts facts = snapshot.facts(file);
    Ties ties = snapshot.tiesOf(file);
    boolean spelt = Objects.requireNonNullElse(snapshot.read(file), "").contains('"' + name + '"');
    if (uses(facts, "stable_open|pickle_.*")) {
      return file.getFileName() + " stores values, which keep the old name";
    } else if (uses(facts, "java_.*") || (spelt && uses(facts, "mobile_.*|active_.*"))) {
      return file.getFileName() + " uses a library that finds fields by their names";
    } else if (facts.traits.contains(Facts.Trait.EXPORTS_COMPUTED_NAME)) {
      return file.getFileName() + " exports under a computed name, so its clients are not known";
    } else if (references.isBySpelling()
        && (facts.traits.contains(Facts.Trait.IMPORTS_COMPUTED_NAME)
            || facts.imports.stream().anyMatch(wanted -> ties.exporters(wanted, file).isEmpty()))) {
      return file.getFileName() + " imports from a site that is not in sight";
    } else if (references.isBySpelling() && snapshot.loadsAMissingFile(file)) {
      return file.getFileName() + " loads a file that is not in sight";
    }
    for (Analysis user : references.uses().keySet()) {
      for (Occurrence at : user.file().equals(file) ? user.occurrences() : List.<Occurrence>of()) {
        Symbol export = at.symbol();
        if (export.kind() == Symbol.Kind.NET_NAME
            && at.role() == Occurrence.Role.DECLARATION
            && mayShow(at.type(), 0)
            && ties.importers(export.name(), file).isEmpty()) {
          return "no client of \"" + export.name() + "\" is in sight";
        }
      }
    }
    return facts.exports.isEmpty() ? null : computedImporter(file);
  }

  private @Nullable String computedImporter(Path exporter) {
    return snapshot.tiesOf(exporter).siblings(exporter).stream()
        .filter(file -> Objects.requireNonNullElse(snapshot.read(file), "").contains(name))
        .filter(file -> snapshot.facts(file).traits.contains(Facts.Trait.IMPORTS_COMPUTED_NAME))
        .map(file -> file.getFileName() + " imports a computed name")
        .findFirst()
        .orElse(null);
  }

  private static boolean uses(Facts facts, String entries) {
    return facts.qualified.stream().anyMatch(entry -> entry.matches(entries));
  }

  private boolean mayShow(Type type, int depth) {
    Type shape = Types.guess(Types.shape(type));
    return (depth == 0 && shape == Type.UNKNOWN)
        || Types.members(shape).containsKey(name)
        || (depth < 4 && Types.parts(shape).stream().anyMatch(part -> mayShow(part, depth + 1)));
  }
}
