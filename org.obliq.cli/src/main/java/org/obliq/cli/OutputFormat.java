package org.obliq.cli;

import java.util.Locale;

/** What {@code --format} chooses. */
enum OutputFormat {
  TEXT,
  JSON;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
