package org.obliq.runtime.value;

/** An immutable value of a library, such as a color, that travels and pickles as a copy. */
public interface Portable extends Value {
  /** The qualified name of a built-in, declared as a constructor, that makes this value again. */
  String constructor();

  /** The constructor's arguments: integers, reals, booleans, characters or texts. */
  Object[] arguments();
}
