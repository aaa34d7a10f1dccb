package org.obliq.ui.colour;

import org.eclipse.swt.SWT;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.dsl.syntax.Token;

/** A kind of text, and how it looks by default on a light and on a dark background. */
public enum Style {
  PLAIN("Other code", 0x000000, 0xD9E0E8, SWT.NORMAL),
  KEYWORD("Keywords", 0x7F0055, 0xE8935A, SWT.BOLD),
  COMMENT("Comments", 0x3A7556, 0x9AA59A, SWT.NORMAL),
  TEXT("Texts and characters", 0x2A00FF, 0x5FD3B0, SWT.NORMAL),
  NUMBER("Numbers", 0x0F6674, 0x8AB8E6, SWT.NORMAL),
  TYPE_COMMENT("Type comments", 0x5C6A8A, 0xA5B0DC, SWT.ITALIC),
  BUILTIN("Library names", 0x1D5E9E, 0x7CC4F0, SWT.NORMAL),
  PROCEDURE("Procedures and methods", 0x5B2F91, 0xB5E06B, SWT.NORMAL),
  FIELD("Fields", 0x0000C0, 0x79DDF0, SWT.NORMAL),
  PARAMETER("Parameters", 0x6A3E3E, 0x9FBDFF, SWT.NORMAL),
  VARIABLE("Variables", 0x7A5200, 0xF0E08A, SWT.NORMAL),
  CAPTURED("Captured variables", 0xB83E00, 0xFF9DB0, SWT.BOLD | SWT.ITALIC),
  TAG("Option tags", 0x8A2B8A, 0xDDA5F0, SWT.NORMAL),
  MODULE("Modules", 0x005032, 0x8AD9C8, SWT.BOLD);

  final String label;
  final int light;
  final int dark;
  final int font;

  Style(String label, int light, int dark, int font) {
    this.label = label;
    this.light = light;
    this.dark = dark;
    this.font = font;
  }

  static Style of(Token token) {
    boolean word = !token.text().isEmpty() && Scanner.isLetter(token.text().charAt(0));
    return switch (token.kind()) {
      case COMMENT -> COMMENT;
      case TEXT, CHAR -> TEXT;
      case INT, REAL -> NUMBER;
      case KEYWORD -> word ? KEYWORD : PLAIN;
      default -> PLAIN;
    };
  }

  static Style of(Document.Highlight name) {
    if (name.captured()) {
      return CAPTURED;
    } else if (name.builtin()) {
      return BUILTIN;
    }
    return switch (name.category()) {
      case VARIABLE -> VARIABLE;
      case PARAMETER -> PARAMETER;
      case PROCEDURE, METHOD -> PROCEDURE;
      case FIELD -> FIELD;
      case TAG -> TAG;
      case TYPE, TYPE_PARAMETER -> TYPE_COMMENT;
      case MODULE -> MODULE;
      case CONSTANT, TEST, KEYWORD, SNIPPET -> PLAIN;
    };
  }
}
