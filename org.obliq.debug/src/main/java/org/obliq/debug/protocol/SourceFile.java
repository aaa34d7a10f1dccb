package org.obliq.debug.protocol;

import org.obliq.runtime.code.Source;

/**
 * A text that code came from.
 *
 * @param path its real path at the site that read it, or empty when it is no file
 * @param hash names its content; empty when that is unknown
 */
public record SourceFile(String name, String path, String hash) {
  public static SourceFile of(Source source) {
    return new SourceFile(source.name(), source.path(), source.hash());
  }

  /** The name without its folders, whichever system wrote it. */
  public String baseName() {
    String whole = path.isEmpty() ? name : path;
    return whole.substring(Math.max(whole.lastIndexOf('/'), whole.lastIndexOf('\\')) + 1);
  }

  /** Whether both are one file, or copies of one in different folders or on different machines. */
  public boolean matches(SourceFile other) {
    return (!path.isEmpty() && path.equals(other.path))
        || (hash.equals(other.hash) && baseName().equals(other.baseName()));
  }
}
