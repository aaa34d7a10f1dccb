package org.obliq.forms.description;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.value.Failure;

/** The one way from a form to files. The folder is null for code that may read none. */
public record Resources(@Nullable Path folder) {
  public static final Resources NONE = new Resources(null);

  public static final String REFUSAL = "code from another site may not read files here";

  private static final long LARGEST_FILE = 64L << 20;

  /** {@code failure} words a cause, with its position if there is one. */
  public Path resolve(String name, Function<String, Failure> failure) {
    if (folder == null) {
      throw failure.apply(REFUSAL);
    }
    try {
      return folder.resolve(name).toAbsolutePath().normalize();
    } catch (InvalidPathException e) {
      throw failure.apply(Literals.text(name) + " is not a file name");
    }
  }

  private byte[] bytes(String name, Function<String, Failure> failure) {
    Path file = resolve(name, failure);
    try {
      if (Files.size(file) > LARGEST_FILE || !Files.isRegularFile(file)) {
        throw failure.apply("cannot read " + name + ": it is not a plain file of at most 64 MB");
      }
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw failure.apply("cannot read " + name + ": " + FileProblems.describe(e));
    }
  }

  /** What is not UTF-8 is read as Latin-1, which old descriptions are written in. */
  public String text(String name, Function<String, Failure> failure) {
    byte[] bytes = bytes(name, failure);
    String text = new String(bytes, UTF_8);
    return Arrays.equals(text.getBytes(UTF_8), bytes)
        ? text.replaceFirst("^\\x{FEFF}", "")
        : new String(bytes, ISO_8859_1);
  }

  /** A file, or else one of the pictures that every form may use. */
  public Picture picture(String name, Function<String, Failure> failure) {
    Picture builtIn = Picture.builtIn(name);
    if (builtIn != null && (folder == null || !Files.exists(resolve(name, failure)))) {
      return builtIn;
    }
    Picture picture = PnmReader.read(bytes(name, failure));
    if (picture == null) {
      throw failure.apply(name + " is not a picture in PBM, PGM or PPM format");
    }
    return picture;
  }
}
