package org.obliq.runtime.value;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Code;
import org.obliq.runtime.thread.ObliqThread;

/** Code made ready to run at one site. All closures of the same code share it. */
public abstract class Routine {
  private final Code code;
  private final boolean visiting;

  /** The number of parameters, with a method's self. */
  public final int arity;

  /** What the encoders remember of this code, so that they do their work once. */
  private volatile @Nullable Object encoded;

  private @Nullable Method inFields;

  protected Routine(Code code, boolean visiting) {
    this.code = code;
    this.visiting = visiting;
    this.arity = code.function().parameters().size();
  }

  public final Code code() {
    return code;
  }

  /** Whether the code came from another site, and so lacks ambient authority. */
  public final boolean isVisiting() {
    return visiting;
  }

  /** Whether all closures of this code capture the same values, so that any one will do. */
  public boolean hasOneClosure() {
    return false;
  }

  /** The first of its methods that was offered. */
  final Method forFields(Method offered) {
    Method known = inFields;
    if (known == null) {
      known = offered;
      inFields = known;
    }
    return known;
  }

  /** Runs the code. The array starts with the right number of arguments, and is taken over. */
  public final Object run(ObliqThread thread, Closure closure, Object[] arguments) {
    return thread.settle(attempt(thread, closure, arguments));
  }

  /**
   * Like {@link #run}, but it may also fail by giving null, with the failure in {@link
   * ObliqThread#outcome}: a Java exception takes about a microsecond for each frame that it leaves.
   */
  public abstract @Nullable Object attempt(ObliqThread thread, Closure closure, Object[] arguments);

  /** A closure of this code. The array is taken over, and may be filled afterwards. */
  public abstract Closure close(Object[] captured);

  public final @Nullable Object encoded() {
    return encoded;
  }

  public final void rememberEncoded(Object encoded) {
    this.encoded = encoded;
  }
}
