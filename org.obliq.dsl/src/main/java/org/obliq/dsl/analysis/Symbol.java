package org.obliq.dsl.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.Binding;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.types.Type;

/** Something that has a name. Across analyses, a symbol is known by its location. */
public final class Symbol {
  public enum Kind {
    CONSTANT,
    VARIABLE,
    PARAMETER,
    BUILTIN,
    FIELD,
    TAG,
    TYPE,
    TYPE_PARAMETER,
    MODULE
  }

  private final String name;
  private final Kind kind;
  private final @Nullable Location location;
  Type type;

  /** How many procedures surround the definition. */
  int depth;

  boolean topLevel;
  boolean commented;
  boolean captured;

  /** Whether its module has an export list that leaves it out. */
  boolean unexported;

  String doc = "";
  List<String> headings = List.of();
  @Nullable Binding binding;

  Symbol(String name, Kind kind, @Nullable Location location, Type type) {
    this.name = name;
    this.kind = kind;
    this.location = location;
    this.type = type;
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  /** Where its name is declared; null if it is built in, or a field of an unknown object. */
  public @Nullable Location location() {
    return location;
  }

  public Type type() {
    return type;
  }

  /** The part of a {@code let} or {@code var} that defines it, if one does. */
  public @Nullable Binding binding() {
    return binding;
  }

  public boolean isTopLevel() {
    return topLevel;
  }

  public boolean isCommented() {
    return commented;
  }

  /** Whether a closure refers to it. A captured variable becomes a network reference. */
  public boolean isCaptured() {
    return captured;
  }

  /** The documentation of something built in. */
  public String doc() {
    return doc;
  }

  /** A built-in's signatures, as its library declares them. */
  public List<String> headings() {
    return headings;
  }

  public boolean isType() {
    return kind == Kind.TYPE || kind == Kind.TYPE_PARAMETER;
  }

  public boolean isMember() {
    return kind == Kind.FIELD || kind == Kind.TAG;
  }

  /** Whether both name the same thing. Fields and tags have no scope, so their spelling decides. */
  public boolean isSameAs(Symbol other) {
    if (isMember() || location == null) {
      return kind == other.kind
          && name.equals(other.name)
          && (isMember() || other.location == null);
    }
    return location.equals(other.location);
  }
}
