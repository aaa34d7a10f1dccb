package org.obliq.runtime.compiler;

/** Counts the calls of a routine or the turns of a loop, until compiling it pays. */
final class Heat {
  private static final int WARM_UP = 1000;

  /**
   * A process's first compilation also loads the compiler, which a short program can do without.
   */
  private static final int FIRST_WARM_UP = 4000;

  private static final int EAGER_WARM_UP = 2;

  private static volatile boolean compilerLoaded;

  private int left;
  private boolean patient;
  private boolean never;

  Heat(Eagerness eagerness) {
    patient = eagerness == Eagerness.WHEN_HOT;
    never = eagerness == Eagerness.NEVER;
    left = patient ? WARM_UP : eagerness == Eagerness.ALMOST_AT_ONCE ? EAGER_WARM_UP : 0;
  }

  /** Counts one, and tells whether that is enough. Threads may race, and lose a count. */
  boolean rise() {
    if (left > 0) {
      left--;
      return false;
    }
    return !never && (!patient || endPatience());
  }

  private boolean endPatience() {
    patient = false;
    if (!compilerLoaded) {
      left = FIRST_WARM_UP;
    }
    return left == 0;
  }

  /** For code that cannot be compiled. */
  void giveUp() {
    never = true;
  }

  static void noteCompilation() {
    compilerLoaded = true;
  }
}
