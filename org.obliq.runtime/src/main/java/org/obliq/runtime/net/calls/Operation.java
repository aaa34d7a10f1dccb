package org.obliq.runtime.net.calls;

import java.util.Locale;
import org.obliq.runtime.codec.Tags;

/** What a request asks of its first value. The numbers are part of the protocol. */
public enum Operation implements Tags.Numbered {
  SELECT(0),
  INVOKE(1),
  UPDATE(2),
  REDIRECT(3),
  CLONE(4),
  SHAPE(5),
  WHO(6),
  GET(7),
  SET(8),
  READ(9),
  WRITE(10),
  LOAD(11),
  STORE(12),
  RUN(13),
  BUILTIN(14),
  CONTENTS(15),
  ARRIVE(16),
  FOLLOW(17),
  UNLOCK(18),
  ADOPT_NAME(19);

  static final Tags<Operation> TAGS = new Tags<>(values());

  private final int number;

  Operation(int number) {
    this.number = number;
  }

  @Override
  public int number() {
    return number;
  }

  /** Whether it tidies up after a move, which must be done even by a site that takes no calls. */
  boolean isHousekeeping() {
    return this == FOLLOW || this == UNLOCK;
  }

  /** For a debugger's list of hops. */
  String describe(String name) {
    return name().toLowerCase(Locale.ROOT) + (name.isEmpty() ? "" : " " + name);
  }
}
