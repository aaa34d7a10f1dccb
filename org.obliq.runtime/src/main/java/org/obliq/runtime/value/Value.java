package org.obliq.runtime.value;

/** A value other than an integer, a real or a boolean. One that no encoding knows is site-bound. */
public interface Value {
  /** For messages, with its article: "a mutex". */
  String kind();
}
