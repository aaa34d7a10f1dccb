package org.obliq.runtime.value;

/** A tagged value. */
public final class Option implements Value {
  private final String tag;
  private final int tagHash;
  private Object value;

  public Option(String tag, Object value) {
    this.tag = tag;
    this.tagHash = tag.hashCode();
    this.value = value;
  }

  public String tag() {
    return tag;
  }

  /** The hash code of the tag, which compiled code switches on. */
  public int tagHash() {
    return tagHash;
  }

  public Object value() {
    return value;
  }

  /** Only for copying and decoding, where a cycle may need the option before its value exists. */
  public void complete(Object value) {
    this.value = value;
  }

  @Override
  public String kind() {
    return "an option";
  }
}
