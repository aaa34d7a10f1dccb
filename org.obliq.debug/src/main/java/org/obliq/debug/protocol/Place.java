package org.obliq.debug.protocol;

import org.obliq.runtime.code.Position;

/** A position in a source. Lines and columns count from 1, columns in code points. */
public record Place(SourceFile source, int line, int column) {
  public static Place of(Position position) {
    return new Place(SourceFile.of(position.source()), position.line(), position.column());
  }

  @Override
  public String toString() {
    return source.baseName() + ":" + line;
  }
}
