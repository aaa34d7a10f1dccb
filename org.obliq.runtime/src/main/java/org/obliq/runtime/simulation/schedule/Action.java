package org.obliq.runtime.simulation.schedule;

/** A departure from simply running the next task. Only faults have a site. */
public record Action(Kind kind, int site, long micros) {
  public static final Action YIELD = new Action(Kind.YIELD, 0, 0);

  /** With its letter in a seed. */
  public enum Kind {
    /** The task goes behind all others. */
    YIELD('y'),
    /** The task, or the message that it is about to read, is held up for a time. */
    STALL('w'),
    CRASH('k'),
    /** A crash, and a new start after a time. */
    RESTART('r'),
    /** For a time, the site's messages get nowhere. */
    CUT('c'),
    /** A cut that also breaks its connections, and refuses new ones. */
    RESET('b');

    final char letter;

    Kind(char letter) {
      this.letter = letter;
    }
  }

  public boolean isFault() {
    return kind != Kind.YIELD && kind != Kind.STALL;
  }

  public long nanos() {
    return micros * 1000;
  }
}
