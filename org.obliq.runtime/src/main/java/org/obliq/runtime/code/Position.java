package org.obliq.runtime.code;

/** A place in a source. Lines and columns count from 1, columns in code points. */
public record Position(Source source, int line, int column) {
  @Override
  public String toString() {
    return source.name() + ":" + line + ":" + column;
  }
}
