package org.obliq.runtime.files;

import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Words what went wrong with a file. */
public final class FileProblems {
  private FileProblems() {}

  /** Why a file operation failed, without the name of a Java class. */
  public static String describe(Exception cause) {
    if (cause instanceof NoSuchFileException missing) {
      return missing.getFile() + " does not exist";
    } else if (cause instanceof AccessDeniedException denied) {
      return "permission is denied for " + denied.getFile();
    }
    return Objects.requireNonNullElse(cause.getMessage(), "the operation failed");
  }
}
