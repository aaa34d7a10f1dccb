package org.obliq.runtime.library;

import java.util.List;
import java.util.ServiceLoader;

/**
 * Adds libraries to every site. Found through {@link ServiceLoader}, when a name is not built in.
 */
public interface LibraryProvider {
  /** Should be cheap: load heavy classes only when an entry runs. */
  List<Library> libraries();
}
