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

  private final int length;

  /** A String, or a Link until it is read. Both are immutable, so a race only repeats work. */
  private Object content;

  /** For indexing in constant time when some characters take two Java chars. */
  private volatile int @Nullable [] codePoints;

  private record Link(Text left, Text right) {}

  private Text(Object content, int length) {
    this.content = content;
    this.length = length;
  }

  public static Text of(String value) {
    return new Text(value, value.codePointCount(0, value.length()));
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
    return flat.length() == length ? flat.charAt(index) : codePoints()[index];
  }

  public Text sub(int start, int size) {
    String flat = toString();
    return new Text(
        flat.length() == length
            ? flat.substring(start, start + size)
            : new String(codePoints(), start, size),
        size);
  }

  /** Where the character with an index starts in {@link #toString}. */
  public int offsetOf(int index) {
    String flat = toString();
    return flat.length() == length ? index : flat.offsetByCodePoints(0, index);
  }

  /** The index of the character at an offset of {@link #toString}; -1 stays -1. */
  public int indexAt(int offset) {
    String flat = toString();
    return flat.length() == length || offset < 0 ? offset : flat.codePointCount(0, offset);
  }

  /** Orders by code points, which Java's strings do not. */
  @Override
  public int compareTo(Text other) {
    if (toString().length() == length && other.toString().length() == other.length) {
      return toString().compareTo(other.toString());
    }
    return Arrays.compare(codePoints(), other.codePoints());
  }

  private int[] codePoints() {
    int[] known = codePoints;
    if (known == null) {
      known = toString().codePoints().toArray();
      codePoints = known;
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
    return other instanceof Text text
        && length == text.length
        && toString().equals(text.toString());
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
