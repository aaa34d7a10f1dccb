package org.obliq.dsl.analysis;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.Binding;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.types.Type;
import org.obliq.runtime.library.Entry;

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
    MODULE,
    /** A name at a name server. */
    NET_NAME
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

  /** Whether it is a member of a type that is only likely. */
  boolean guessed;

  /** Whether its module has an export list that leaves it out. */
  boolean unexported;

  String doc = "";
  List<String> headings = List.of();
  @Nullable Binding binding;
  @Nullable Entry entry;

  /** What a parameter's procedure does with it. */
  Type need = Type.UNKNOWN;

  /** A constant's value, if that is a known text. */
  @Nullable String text;

  /** The names of its value's components, if that is a known form. */
  @Nullable Set<String> parts;

  /** The other site at which its value is known to live. */
  @Nullable String home;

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
    return type == Type.UNKNOWN ? need : type;
  }

  /** The part of a {@code let} or {@code var} that defines it, if one does. */
  public @Nullable Binding binding() {
    return binding;
  }

  /** Whether the declaration is known for sure. */
  public boolean isPlaced() {
    return location != null && !guessed;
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

  public boolean isValue() {
    return kind == Kind.CONSTANT || kind == Kind.VARIABLE || kind == Kind.PARAMETER;
  }

  /** Fields, tags and names at a name server have no scope, so their spelling decides. */
  public boolean goesBySpelling() {
    return isMember() || kind == Kind.NET_NAME;
  }

  /** Whether both name the same thing. */
  public boolean isSameAs(Symbol other) {
    if (goesBySpelling() || location == null) {
      return kind == other.kind
          && name.equals(other.name)
          && (goesBySpelling() || other.location == null);
    }
    return location.equals(other.location);
  }
}
