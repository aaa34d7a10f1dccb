package org.obliq.dsl.analysis;

import java.util.function.Supplier;
import org.obliq.dsl.types.Type;

/**
 * The type that a term's place calls for.
 *
 * @param role what the term is, as the subject of a message
 * @param field whether the term fills a field, where a method's type has no self
 * @param binding false if this only informs inference, since something else checks the term
 */
record ExpectedType(Type type, Supplier<String> role, boolean field, boolean binding) {
  static final ExpectedType NONE = hint(Type.UNKNOWN, false);

  static ExpectedType of(Type type, String role) {
    return of(type, () -> role);
  }

  static ExpectedType of(Type type, Supplier<String> role) {
    return new ExpectedType(type, role, false, true);
  }

  static ExpectedType ofField(Type type, String name) {
    return new ExpectedType(type, () -> "the field '" + name + "'", true, true);
  }

  static ExpectedType hint(Type type, boolean field) {
    return new ExpectedType(type, () -> "", field, false);
  }
}
