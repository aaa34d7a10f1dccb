package org.obliq.dsl.analysis;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.program.Facts;
import org.obliq.dsl.program.Snapshot;
import org.obliq.dsl.types.Contents;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.Types;

/**
 * What a file and its family may assign or update, found by spelling before any types are known. An
 * inferred type is that of a first value; it stays sure only if no update could change it.
 *
 * @param hasOutsiders whether code that is out of sight may get hold of an array
 */
record Updates(
    Map<String, Set<Type>> variables,
    Map<String, Set<Type>> fields,
    Set<Facts.Trait> traits,
    boolean hasOutsiders,
    boolean isModule,
    boolean exportsEngine)
    implements Contents {
  /** The libraries that keep no array and so cannot change one, apart from two entries. */
  private static final Set<String> HARMLESS =
      Set.of(
          "array", "ascii", "bool", "fmt", "int", "lex", "math", "rd", "real", "sys", "text",
          "thread", "wr");

  static Updates of(Path file, Snapshot snapshot) {
    Facts own = snapshot.facts(file);
    Map<String, Set<Type>> variables = new HashMap<>();
    Map<String, Set<Type>> fields = new HashMap<>();
    Set<Facts.Trait> traits = EnumSet.noneOf(Facts.Trait.class);
    Set<String> libraries = new HashSet<>();
    Set<String> harmless = new HashSet<>(HARMLESS);
    boolean outsiders = false;
    for (Path member : snapshot.tiesOf(file).family(file)) {
      Facts facts = snapshot.facts(member);
      facts.variables.forEach(
          (name, types) -> {
            if (own.definitions.contains(name) || facts == own) {
              variables.computeIfAbsent(name, key -> new HashSet<>()).addAll(types);
            }
          });
      facts.fields.forEach(
          (name, types) -> fields.computeIfAbsent(name, key -> new HashSet<>()).addAll(types));
      traits.addAll(facts.traits);
      libraries.addAll(facts.libraries);
      facts.modules.stream().filter(name -> Builtins.library(name) == null).forEach(harmless::add);
      outsiders |=
          facts.qualified.contains("array_set")
              || facts.qualified.contains("array_upd")
              || snapshot.loadsAMissingFile(member);
    }
    return new Updates(
        variables,
        fields,
        traits,
        outsiders || !harmless.containsAll(libraries),
        !own.modules.isEmpty(),
        own.qualified.contains("net_exportEngine"));
  }

  private static boolean changes(@Nullable Set<Type> updates, Type type) {
    return updates != null
        && !(type instanceof Type.Basic basic
            && basic.arguments().isEmpty()
            && updates.stream().allMatch(update -> Types.isOk(update) || update.equals(type)));
  }

  boolean assigns(String variable) {
    return variables.containsKey(variable);
  }

  boolean updates(String field) {
    return fields.containsKey(field);
  }

  boolean changesVariable(String name, Type type) {
    return changes(variables.get(name), type);
  }

  /** Whether an object may get more fields by cloning, here or in a client of this module. */
  boolean extendsObjects() {
    return traits.contains(Facts.Trait.JOINS_OBJECTS) || isModule;
  }

  @Override
  public Type element(Type.Array array) {
    boolean changes = traits.contains(Facts.Trait.UPDATES_ARRAYS) || hasOutsiders || isModule;
    return Types.likelyIf(array.inferred() && changes, array.element());
  }

  @Override
  public Type field(String name, Type.Member member) {
    boolean changes =
        traits.contains(Facts.Trait.REDIRECTS) || changes(fields.get(name), member.type());
    return Types.likelyIf(member.inferred() && changes, member.type());
  }
}
