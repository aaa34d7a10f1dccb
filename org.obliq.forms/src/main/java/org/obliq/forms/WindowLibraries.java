package org.obliq.forms;

import java.util.List;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.library.LibraryProvider;

/** Adds the libraries for windows to every site. Declaring them loads nothing of AWT. */
public final class WindowLibraries implements LibraryProvider {
  @Override
  public List<Library> libraries() {
    return List.of(
        ColorLibrary.declare(),
        FormLibrary.declare(),
        GraphLibrary.declare(),
        GraphLibrary.declareZeus(),
        RectsLibrary.declare(),
        VbtLibrary.declare(),
        VbtLibrary.declareZSplit());
  }
}
