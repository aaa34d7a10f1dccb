package org.obliq.runtime.codec;

/** The kinds of term. Pickles hold their numbers, so a number is never changed or used again. */
enum TermTag implements Tags.Numbered {
  OK(0),
  BOOL(1),
  INT(2),
  REAL(3),
  CHAR(4),
  TEXT(5),
  NAME(6),
  ASSIGN(7),
  DEFINITION(8),
  SEQUENCE(9),
  FUNCTION(10),
  APPLY(11),
  INFIX(12),
  NEGATE(13),
  SHORT_CIRCUIT(14),
  ARRAY(15),
  INDEX(16),
  INDEX_UPDATE(17),
  SUBARRAY(18),
  SUBARRAY_UPDATE(19),
  OPTION(20),
  CASE(21),
  OBJECT(22),
  ALIAS(23),
  SELECT(24),
  INVOKE(25),
  UPDATE(26),
  CLONE(27),
  REDIRECT(28),
  IF(29),
  LOOP(30),
  FOR(31),
  FOREACH(32),
  EXIT(33),
  EXCEPTION(34),
  RAISE(35),
  TRY(36),
  FINALLY(37),
  LOCK(38),
  WATCH(39);

  static final Tags<TermTag> TAGS = new Tags<>(values());

  final int number;

  TermTag(int number) {
    this.number = number;
  }

  @Override
  public int number() {
    return number;
  }
}
