package org.obliq.runtime.net;

import java.util.List;
import java.util.Locale;

/** What a request asks of its first value. The numbers are part of the protocol. */
enum Operation {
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
  UNLOCK(18);

  static final List<Operation> BY_NUMBER = List.of(values());

  final int number;

  Operation(int number) {
    this.number = number;
  }

  /** For a debugger's list of hops. */
  String describe(String name) {
    return name().toLowerCase(Locale.ROOT) + (name.isEmpty() ? "" : " " + name);
  }
}
