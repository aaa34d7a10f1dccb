package org.obliq.runtime.operation;

/** What is known of the values of a term or a variable, and so how compiled code holds them. */
public enum Kind {
  /** No value: none was seen yet, none can come, or none is wanted. */
  NONE,
  INTEGER,
  REAL,
  BOOLEAN,
  /** Any value, boxed. */
  ANY;

  public static Kind of(Object value) {
    if (value instanceof Long) {
      return INTEGER;
    } else if (value instanceof Double) {
      return REAL;
    }
    return value instanceof Boolean ? BOOLEAN : ANY;
  }

  /** The narrowest kind that covers both. */
  public Kind or(Kind other) {
    if (this == other || other == NONE) {
      return this;
    }
    return this == NONE ? other : ANY;
  }

  /** This kind, as one that a variable can have. */
  public Kind orAny() {
    return this == NONE ? ANY : this;
  }

  public boolean isNumber() {
    return this == INTEGER || this == REAL;
  }
}
