package org.obliq.runtime.library.standard;

import java.util.Random;
import org.obliq.runtime.Site;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Authority;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.Failure;

final class RandomLibrary {
  private RandomLibrary() {}

  /**
   * A site's generator. Java specifies this one's algorithm, so a seed gives the same numbers
   * everywhere.
   */
  private static final class Generator extends Random {
    private static final long serialVersionUID = 1;

    Generator(Site site) {
      super(site.platform().programSeed());
    }
  }

  static Library declare() {
    Library random =
        new Library(
            "random",
            "Pseudo-random numbers from one generator a site. They are not fit for secrets.");
    random.procedure(
        "int",
        "(least: Int, most: Int): Int",
        "An integer from least to most, both included.",
        a -> between(generator(a), a.integer(0), a.integer(1)));
    random
        .procedure(
            "real",
            "(): Real",
            "A real from least on and below most, which are 0.0 and 1.0 unless they are given.",
            a ->
                a.count() == 0
                    ? generator(a).nextDouble()
                    : between(generator(a), a.real(0), a.real(1)))
        .or("(least: Real, most: Real): Real");
    random
        .action(
            "seed",
            "(n: Int): Ok",
            "Makes the numbers that follow repeatable.",
            a -> generator(a).setSeed(a.integer(0)))
        .needs(Authority.TOP_LEVEL);
    return random;
  }

  private static Random generator(Arguments a) {
    return a.site().attachment(Generator.class, Generator::new);
  }

  private static double between(Random random, double least, double most) {
    if (least > most || !Double.isFinite(least) || !Double.isFinite(most)) {
      throw Failure.error(
          "no real can be drawn from " + Literals.real(least) + " to " + Literals.real(most));
    }
    // The width of the range may be too large for a real.
    double share = random.nextDouble();
    return Math.max(least, Math.min(least * (1 - share) + most * share, Math.nextDown(most)));
  }

  private static long between(Random random, long least, long most) {
    if (least > most) {
      throw Failure.error(
          "there is no integer from " + Literals.integer(least) + " to " + Literals.integer(most));
    }
    long span = most - least;
    long mask = -1L >>> Long.numberOfLeadingZeros(span | 1);
    long drawn;
    do {
      drawn = random.nextLong() & mask;
    } while (Long.compareUnsigned(drawn, span) > 0);
    return least + drawn;
  }
}
