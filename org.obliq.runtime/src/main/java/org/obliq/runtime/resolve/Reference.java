package org.obliq.runtime.resolve;

import org.obliq.runtime.value.LibraryEntry;

/** Where an identifier's value is found. */
public sealed interface Reference permits Variable, Reference.Captured, Reference.Predefined {
  /** One of the running closure's captured values, which is a cell if it is a variable. */
  record Captured(int index) implements Reference {}

  /** An entry of a built-in library, taken at the site that runs the code. */
  record Predefined(LibraryEntry entry) implements Reference {}
}
