import java.util.function.LongSupplier;

/** What the Java programs share. Their first argument is the number of rounds. */
final class Harness {
  private Harness() {}

  static void measure(String[] arguments, LongSupplier work, long expected) {
    int rounds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1;
    for (int i = 0; i < rounds; i++) {
      long found = work.getAsLong();
      if (found != expected) {
        throw new IllegalStateException("the result is " + found + ", not " + expected);
      }
    }
    System.out.println("verified");
  }
}
