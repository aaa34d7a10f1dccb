package org.obliq.runtime.value;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;

/** The content of a field that stands for a field of another object. Programs never hold one. */
public final class Alias implements Value {
  private final String field;
  private @Nullable ObliqObject object;

  /** Only for copying and decoding, which call {@link #complete} afterwards. */
  public Alias(String field) {
    this.field = field;
  }

  Alias(String field, ObliqObject object) {
    this.field = field;
    this.object = object;
  }

  /** {@code alias field of object end}. */
  public static Alias to(ObliqThread thread, String field, Object target) {
    ObliqObject object = Values.object(target, "the target of an alias");
    object.shape(thread).require(field);
    return new Alias(field, object);
  }

  public String field() {
    return field;
  }

  public ObliqObject object() {
    return requireNonNull(object);
  }

  public void complete(ObliqObject object) {
    this.object = object;
  }

  @Override
  public String kind() {
    return "an alias";
  }
}
