package org.obliq.runtime.value;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Literals;

/**
 * A sequence of code points. Concatenation only links its operands, and the characters are gathered
 * when first read, so building a text piece by piece takes linear time.
 */
public final class Text implements Value, Comparable<Text> {
  public static final int MAX_LENGTH = 1 << 29;
  public static final Text EMPTY = new Text("", 0);

  /** Up to this length, copying costs less than a link. */
  private static final int SHORT = 24;

  /** The only texts of one Latin-1 character, which scanners make and compare all the time. */
  private static final Text[] SINGLES = new Text[256];

  static {
    for (int i = 0; i < SINGLES.length; i++) {
      SINGLES[i] = new Text(Character.toString(i), 1);
    }
  }

  private final int length;

  /** A String, or a Link until it is read. Both are immutable, so a race only repeats work. */
  private Object content;

  /** Where each character starts, and the last ends, when some take two Java chars. */
  private volatile int @Nullable [] offsets;

  private record Link(Text left, Text right) {}

  private Text(Object content, int length) {
    this.content = content;
    this.length = length;
  }

  public static Text of(String value) {
    return value.length() == 1
        ? of(value.charAt(0))
        : new Text(value, value.codePointCount(0, value.length()));
  }

  /** The text of one character. */
  public static Text of(int codePoint) {
    return codePoint < SINGLES.length
        ? SINGLES[codePoint]
        : new Text(Character.toString(codePoint), 1);
  }

  /** Whether no other instance equals this one. */
  public boolean isUnique() {
    return length == 1 && codePointAt(0) < SINGLES.length;
  }

  public int length() {
    return length;
  }

  public Text concat(Text other) {
    if (other.length == 0) {
      return this;
    } else if (length == 0) {
      return other;
    }
    int total = checkLength((long) length + other.length);
    return new Text(
        total <= SHORT ? toString().concat(other.toString()) : new Link(this, other), total);
  }

  /** Refuses a length that no text can have. */
  public static int checkLength(long length) {
    if (length < 0 || length > MAX_LENGTH) {
      throw Failure.error("a text cannot have " + Literals.integer(length) + " characters");
    }
    return (int) length;
  }

  public int codePointAt(int index) {
    String flat = toString();
    return flat.length() == length ? flat.charAt(index) : flat.codePointAt(offsets()[index]);
  }

  public Text sub(int start, int size) {
    if (size == 1) {
      return of(codePointAt(start));
    }
    return new Text(toString().substring(offsetOf(start), offsetOf(start + size)), size);
  }

  /** The first index of a character that is at least {@code from}, or -1. */
  public int indexOf(int codePoint, long from) {
    return from > length
        ? -1
        : indexAt(toString().indexOf(codePoint, offsetOf((int) Math.max(from, 0))));
  }

  /** Where the character with an index starts in {@link #toString}. */
  public int offsetOf(int index) {
    String flat = toString();
    return flat.length() == length ? index : offsets()[index];
  }

  /** The index of the character at an offset of {@link #toString}; -1 stays -1. */
  public int indexAt(int offset) {
    String flat = toString();
    if (flat.length() == length || offset < 0) {
      return offset;
    }
    int index = Arrays.binarySearch(offsets(), offset);
    return index >= 0 ? index : -index - 1;
  }

  /** Orders by code points, which Java's strings do not. */
  @Override
  public int compareTo(Text other) {
    if (toString().length() == length && other.toString().length() == other.length) {
      return toString().compareTo(other.toString());
    }
    return Arrays.compare(
        toString().codePoints().toArray(), other.toString().codePoints().toArray());
  }

  private int[] offsets() {
    int[] known = offsets;
    if (known == null) {
      String flat = toString();
      known = new int[length + 1];
      for (int i = 0; i < length; i++) {
        known[i + 1] = known[i] + Character.charCount(flat.codePointAt(known[i]));
      }
      offsets = known;
    }
    return known;
  }

  @Override
  public String toString() {
    return content instanceof String flat ? flat : flatten();
  }

  private String flatten() {
    StringBuilder out = new StringBuilder(length);
    Deque<Text> pending = new ArrayDeque<>();
    pending.push(this);
    while (!pending.isEmpty()) {
      Object next = pending.pop().content;
      if (next instanceof Link link) {
        pending.push(link.right);
        pending.push(link.left);
      } else {
        out.append((String) next);
      }
    }
    String flat = out.toString();
    content = flat;
    return flat;
  }

  @Override
  public boolean equals(Object other) {
    return other == this
        || (other instanceof Text text
            && length == text.length
            && toString().equals(text.toString()));
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String kind() {
    return "a text";
  }
}
