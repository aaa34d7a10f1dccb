package org.obliq.forms.model;

import java.util.List;
import java.util.function.Function;
import org.obliq.forms.description.Sx;

/** A property that a kind of component has. One with options is set by naming one of them. */
record Property(String name, Object initial, Function<Sx, Object> parser, List<String> options) {
  private static Property of(String name, Object initial, Function<Sx, Object> parser) {
    return new Property(name, initial, parser, List.of());
  }

  /** Written bare, or as {@code (name TRUE)}. */
  static Property flag(String name) {
    return of(name, false, clause -> !clause.isList() || clause.argument().truth());
  }

  /** The first option is the default. */
  static Property oneOf(String name, String... options) {
    return new Property(name, options[0], flag(name).parser(), List.of(options));
  }

  static Property integer(String name, long initial) {
    return of(name, initial, clause -> clause.argument().integer());
  }

  static Property length(String name, double initial) {
    return of(name, initial, clause -> Size.length(clause.argument()));
  }

  static Property size(String name, Size initial) {
    return of(name, initial, Size::parse);
  }

  static Property text(String name) {
    return of(name, "", clause -> isNil(clause.argument()) ? "" : clause.argument().text());
  }

  /** The name of another component. */
  static Property link(String name) {
    return of(name, "", clause -> clause.argument().name());
  }

  static Property listOf(String name, Function<Sx, Object> element) {
    return of(
        name,
        List.of(),
        clause -> {
          List<Sx> items = clause.arguments();
          boolean nested = items.size() == 1 && items.get(0).isList();
          return (nested ? items.get(0).items() : items).stream().map(element).toList();
        });
  }

  static Property placement(String name) {
    return of(name, Placement.CENTER, Placement::parse);
  }

  /** Kept as written, to be built later. */
  static Property component(String name) {
    return of(name, "<Untitled>", Sx::argument);
  }

  private static boolean isNil(Sx value) {
    return value.isList() && value.items().isEmpty();
  }

  boolean answersTo(String word) {
    return options.isEmpty() ? name.equals(word) : options.contains(word);
  }

  boolean mayStandBare() {
    return !options.isEmpty() || initial instanceof Boolean;
  }
}
