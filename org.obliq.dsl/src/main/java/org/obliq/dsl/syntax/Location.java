package org.obliq.dsl.syntax;

import java.nio.file.Path;
import org.eclipse.emf.ecore.EObject;

/** A stretch of a file's text, as offsets in UTF-16 code units. */
public record Location(Path file, int start, int end) {
  public static Location of(Path file, EObject object) {
    return new Location(file, Nodes.start(object), Nodes.end(object));
  }
}
