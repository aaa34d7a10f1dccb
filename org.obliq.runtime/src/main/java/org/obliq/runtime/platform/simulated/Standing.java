package org.obliq.runtime.platform.simulated;

/**
 * Where a task stands with the director. It passes to whoever gets the task's message, so it
 * follows an Obliq thread from site to site.
 */
public final class Standing {
  /** Names a line of work in a way that other lines' choices do not change. */
  long strand;

  /** The steps of the program on that line, and the turns since the last. */
  int steps;

  int turns;

  /** In the plain order, the lowest runs. */
  public long rank;

  /** For a strategy, which gives it its meaning. Not a number until then. */
  public double weight = Double.NaN;

  /** Whether it works for a debugger, while the program stands still. */
  public boolean aside;

  /** The same in two runs in which this line of work has come to the same point. */
  public long point() {
    return Dice.mix(strand, ((long) steps << Integer.SIZE) | turns);
  }

  public void countStep() {
    steps++;
    turns = 0;
  }

  void copy(Standing other) {
    strand = other.strand;
    steps = other.steps;
    turns = other.turns;
    rank = other.rank;
    weight = other.weight;
    aside = other.aside;
  }
}
