package org.obliq.runtime.platform.simulated;

import java.util.List;

/** Pseudo-random numbers that are the same on every Java: SplitMix64. */
public final class Dice {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private long state;

  public Dice(long seed) {
    this.state = seed;
  }

  /** A number that depends on both of these, and looks unrelated to them. */
  public static long mix(long first, long second) {
    return scramble(scramble(first + GOLDEN) + second);
  }

  private static long scramble(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  public long next() {
    state += GOLDEN;
    return scramble(state);
  }

  public long below(long bound) {
    return Long.remainderUnsigned(next(), bound);
  }

  public boolean oneIn(long count) {
    return below(count) == 0;
  }

  /** At least 0 and below 1. */
  public double fraction() {
    return (next() >>> 11) * 0x1.0p-53;
  }

  /** Each order of magnitude between the two is as likely. */
  public long spread(long least, long most) {
    return (long) (least * StrictMath.pow((double) most / least, fraction()));
  }

  public <T> T pick(List<T> choices) {
    return choices.get((int) below(choices.size()));
  }
}
