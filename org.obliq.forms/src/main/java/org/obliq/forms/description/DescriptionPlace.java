package org.obliq.forms.description;

import org.obliq.runtime.value.Failure;

/** Where something stands in a description. The file is empty for one given as a text. */
public record DescriptionPlace(String file, int line, int column) {
  public Failure failure(String cause) {
    return FormFailure.because(
        "line "
            + line
            + ", column "
            + column
            + " of "
            + (file.isEmpty() ? "the description" : file)
            + ": "
            + cause);
  }
}
