package org.obliq.dsl.analysis;

import org.jspecify.annotations.Nullable;

/** A change to the top level. Loading a file replays the effects that its analysis recorded. */
sealed interface Effect {
  record Define(Symbol symbol) implements Effect {}

  /** {@code load}, or with a module's name, {@code import}. A null file could not be found. */
  record Load(@Nullable String module, @Nullable Analysis file) implements Effect {}

  record Begin(Symbol module, String library) implements Effect {}

  record End() implements Effect {}

  record RollBack(String module) implements Effect {}
}
