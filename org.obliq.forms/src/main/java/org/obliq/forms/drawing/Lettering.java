package org.obliq.forms.drawing;

import java.util.Locale;

/** A font without its size. */
public record Lettering(String family, boolean bold, boolean italic) {
  public boolean isMonospaced() {
    return familyMatches(".*(fixed|courier|typewriter|terminal|mono).*");
  }

  public boolean hasSerifs() {
    return familyMatches("serif|.*(times|schoolbook|palatino|charter|roman).*");
  }

  private boolean familyMatches(String pattern) {
    return family.toLowerCase(Locale.ROOT).matches(pattern);
  }
}
