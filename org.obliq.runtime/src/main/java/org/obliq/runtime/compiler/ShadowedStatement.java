package org.obliq.runtime.compiler;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.thread.Shadow;

/**
 * A statement in one compiled version of a routine, and how that version fills a {@link Shadow}.
 */
public final class ShadowedStatement {
  public final Term term;

  /** By slot; null for a variable that the version does not keep. */
  private final @Nullable Kind[] kinds;

  ShadowedStatement(Term term, @Nullable Kind[] kinds) {
    this.term = term;
    this.kinds = kinds;
  }

  /** Null for a variable that is not kept here. */
  public @Nullable Object value(Shadow shadow, int slot) {
    Kind kind = kinds[slot];
    if (kind == null) {
      return null;
    }
    return switch (kind) {
      case INTEGER -> shadow.number(slot);
      case REAL -> Double.longBitsToDouble(shadow.number(slot));
      case BOOLEAN -> shadow.number(slot) != 0;
      case NONE, ANY -> shadow.object(slot);
    };
  }
}
