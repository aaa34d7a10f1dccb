package org.obliq.dsl.analysis;

import org.obliq.dsl.types.Type;

/**
 * A name in the text, with what it stands for. In {@code m_x}, each half is an occurrence.
 *
 * @param type the symbol's type as seen from here
 */
public record Occurrence(int start, int end, Symbol symbol, Type type, Role role) {
  public enum Role {
    DECLARATION,
    READ,
    WRITE
  }
}
