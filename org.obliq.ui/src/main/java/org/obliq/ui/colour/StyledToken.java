package org.obliq.ui.colour;

/** A token's place and style. */
public record StyledToken(int start, int end, Style style) {
  /** Whether it is anything but a comment, a text or a character. */
  public boolean isCode() {
    return style != Style.COMMENT && style != Style.TEXT;
  }
}
