package org.obliq.runtime.codec;

/**
 * The kinds of encoded value. Pickles hold their numbers, so a number is never changed or used
 * again.
 */
enum ValueTag implements Tags.Numbered {
  OK(0),
  FALSE(1),
  TRUE(2),
  INT(3),
  REAL(4),
  CHAR(5),
  TEXT(6),
  LONG_TEXT(7),
  EXCEPTION(8),
  BUILTIN(9),
  COMPOSITE(10),
  OPTION(11),
  ALIAS(12),
  CLOSURE(13),
  CELL(14),
  ARRAY(15),
  OBJECT(16),
  AGAIN(17),
  REFERENCE(18),
  INTEGERS(19),
  REALS(20);

  static final Tags<ValueTag> TAGS = new Tags<>(values());

  final int number;

  ValueTag(int number) {
    this.number = number;
  }

  @Override
  public int number() {
    return number;
  }
}
