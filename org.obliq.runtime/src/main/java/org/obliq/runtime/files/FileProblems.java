package org.obliq.runtime.files;

import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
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
    } else if (cause instanceof NotDirectoryException plain) {
      return plain.getFile() + " is not a folder";
    } else if (cause instanceof DirectoryNotEmptyException full) {
      return "the folder " + full.getFile() + " is not empty";
    } else if (cause instanceof FileAlreadyExistsException taken) {
      return taken.getFile() + " exists already";
    }
    return Objects.requireNonNullElse(cause.getMessage(), "the operation failed");
  }
}
