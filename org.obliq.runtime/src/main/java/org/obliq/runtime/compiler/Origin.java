package org.obliq.runtime.compiler;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Code;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.resolve.Layout;
import org.obliq.runtime.resolve.Reference;
import org.obliq.runtime.resolve.Variable;
import org.obliq.runtime.value.Closure;

/**
 * What is known of all the closures of a routine. A phrase runs once, so what it captures, and what
 * it binds outside its loops, is the same in every closure that it leads to. Compiled code takes
 * those values as constants.
 */
public final class Origin {
  private final boolean[] fixed;
  private final boolean fixesAll;
  private final boolean phrase;
  private final Term.@Nullable Definition exported;

  private Origin(boolean[] fixed, boolean phrase, Term.@Nullable Definition exported) {
    this.fixed = fixed;
    this.phrase = phrase;
    this.exported = exported;
    boolean all = true;
    for (boolean one : fixed) {
      all &= one;
    }
    this.fixesAll = all;
  }

  /** For code whose closures may hold anything. */
  public static Origin unknown(Code code) {
    return new Origin(new boolean[code.captured().size()], false, null);
  }

  /** For code that runs once. With {@code exported}, it yields what that definition bound. */
  public static Origin phrase(Code code, Term.@Nullable Definition exported) {
    boolean[] fixed = new boolean[code.captured().size()];
    Arrays.fill(fixed, true);
    return new Origin(fixed, true, exported);
  }

  public Term.@Nullable Definition exported() {
    return exported;
  }

  Origin ofNested(Layout layout) {
    boolean[] inner = new boolean[layout.captures().size()];
    for (int i = 0; i < inner.length; i++) {
      Reference source = layout.captures().get(i);
      inner[i] =
          source instanceof Reference.Captured captured
              ? fixed[captured.index()]
              : phrase && !((Variable) source).isInLoop();
    }
    return new Origin(inner, false, null);
  }

  boolean fixesAll() {
    return fixesAll;
  }

  boolean fixesAny() {
    for (boolean one : fixed) {
      if (one) {
        return true;
      }
    }
    return false;
  }

  /** The captured values that all closures share with this one, and null for the others. */
  Object[] constantsOf(Closure closure) {
    Object[] constants = new Object[fixed.length];
    for (int i = 0; i < constants.length; i++) {
      if (fixed[i]) {
        constants[i] = closure.captured[i];
      }
    }
    return constants;
  }
}
