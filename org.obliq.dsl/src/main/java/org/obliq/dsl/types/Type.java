package org.obliq.dsl.types;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.syntax.Location;

/**
 * What the checker knows of a value, from a comment or by inference.
 *
 * <p>Types share their parts, so compare them by identity or with {@link Subtyping}: the records'
 * own {@code equals} can take exponential time.
 */
public sealed interface Type {
  Type UNKNOWN = Special.UNKNOWN;
  Type TOP = Special.TOP;
  Type NEVER = Special.NEVER;
  Type OK = Basic.of("Ok");
  Type BOOL = Basic.of("Bool");
  Type INT = Basic.of("Int");
  Type REAL = Basic.of("Real");
  Type CHAR = Basic.of("Char");
  Type TEXT = Basic.of("Text");
  Type EXCEPTION = Basic.of("Exception");
  Type MUTEX = Basic.of("Mutex");
  Type CONDITION = Basic.of("Condition");

  enum Special implements Type {
    /** Fits everything, and everything fits it. */
    UNKNOWN,
    TOP,
    /** The type of {@code raise} and {@code exit}. */
    NEVER
  }

  /** A built-in type, such as {@code Int} or {@code Thread(T)}. */
  record Basic(String name, List<Type> arguments) implements Type {
    public static Basic of(String name) {
      return new Basic(name, List.of());
    }
  }

  /** An exception whose name is known. */
  record Raisable(String label) implements Type {}

  /** A guess: good enough for hover and completion, but never a reason for a diagnostic. */
  record Likely(Type guess) implements Type {}

  /** An array; its size is {@link #ANY_SIZE} unless known. */
  record Array(Type element, long size, boolean inferred) implements Type {
    public static final long ANY_SIZE = -1;
  }

  /**
   * A procedure's or method's parameter, whose name may be empty.
   *
   * @param need what the body does with one that has no comment; overloads stand for a choice
   */
  record Parameter(String name, Type type, Type need) {
    public Parameter(String name, Type type) {
      this(name, type, UNKNOWN);
    }

    public Type shown() {
      return type == UNKNOWN ? need : type;
    }
  }

  /** The exceptions that a call may raise: all of them if {@code listed}, else those seen. */
  record Raises(Set<String> labels, boolean listed) {
    public static final Raises UNSTATED = new Raises(Set.of(), false);

    /** Whether this one can strike almost anywhere, so that lists need not mention it. */
    public static boolean isAmbient(String label) {
      return label.equals("net_failure") || label.equals("thread_alerted");
    }
  }

  /** A constant in a closure whose value cannot leave its site. */
  record Anchor(String name, String typeName) {}

  enum Calling {
    PROCEDURE,
    METHOD,
    /** A procedure that sends its argument to another site. */
    ENGINE
  }

  /** A procedure or method. A method's self is its first parameter, except within an object. */
  record Procedure(
      Calling calling,
      List<Parameter> parameters,
      Type result,
      Raises raises,
      @Nullable Anchor anchor)
      implements Type {
    public boolean isMethod() {
      return calling == Calling.METHOD;
    }

    public Procedure with(List<Parameter> otherParameters, Type otherResult) {
      return new Procedure(calling, otherParameters, otherResult, raises, anchor);
    }
  }

  /** A built-in procedure with several signatures. */
  record Overloads(List<Type> choices) implements Type {}

  /** A field or tag. When {@code inferred}, its type is that of its first value only. */
  record Member(Type type, @Nullable Location location, boolean inferred) {
    public Member with(Type other) {
      return new Member(other, location, inferred);
    }
  }

  /** Whether an object has fields besides the known ones. */
  enum Rest {
    /** It has none: its literal was seen. */
    NONE,
    /** It may, but its comment does not offer them. */
    HIDDEN,
    /** It is a method's self, in a file that never adds fields by cloning. */
    UNLIKELY,
    ANY
  }

  record ObjectType(Map<String, Member> fields, Rest rest, boolean isProtected) implements Type {
    public static final ObjectType ANY_OBJECT = new ObjectType(Map.of(), Rest.HIDDEN, false);
  }

  record OptionType(Map<String, Member> tags, boolean inferred) implements Type {}

  enum Binder {
    ALL,
    SOME,
    SELF
  }

  record Quantified(Binder binder, TypeVariable variable, Type body) implements Type {}

  /** A type variable, which equals only itself. Its bound is set later, as it may mention it. */
  final class TypeVariable implements Type {
    private final String name;
    private final boolean self;
    private Type bound = TOP;

    public TypeVariable(String name, boolean self) {
      this.name = name;
      this.self = self;
    }

    public String name() {
      return name;
    }

    public boolean isSelf() {
      return self;
    }

    public Type bound() {
      return bound;
    }

    public void setBound(Type bound) {
      this.bound = bound;
    }
  }

  /** A declared type with its arguments. {@link TypeDefinition#apply} makes these. */
  record Named(TypeDefinition definition, List<Type> arguments) implements Type {}
}
