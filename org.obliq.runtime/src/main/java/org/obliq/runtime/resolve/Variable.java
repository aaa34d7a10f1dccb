package org.obliq.runtime.resolve;

import org.jspecify.annotations.Nullable;

/** A parameter or local identifier, and its slot in a frame. No two share a slot. */
public final class Variable implements Reference {
  private final String name;
  private final int slot;
  private final boolean mutable;
  private final @Nullable Variable previous;
  boolean shared;
  boolean inLoop;
  boolean called;

  Variable(String name, int slot, boolean mutable, @Nullable Variable previous) {
    this.name = name;
    this.slot = slot;
    this.mutable = mutable;
    this.previous = previous;
  }

  public String name() {
    return name;
  }

  public int slot() {
    return slot;
  }

  public boolean isMutable() {
    return mutable;
  }

  /**
   * Whether the slot holds a cell: a {@code var} that a closure, the top level or a debugger
   * reaches.
   */
  public boolean isCell() {
    return mutable && shared;
  }

  /** Whether one activation can bind it more than once. */
  public boolean isInLoop() {
    return inLoop;
  }

  /** Whether its own routine applies it to arguments. */
  public boolean isCalled() {
    return called;
  }

  /** The variable of the same routine that came into scope before this one. */
  public @Nullable Variable previous() {
    return previous;
  }
}
