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
record Demand(Type type, Supplier<String> role, boolean field, boolean binding) {
  static final Demand NONE = hint(Type.UNKNOWN, false);

  static Demand of(Type type, String role) {
    return of(type, () -> role);
  }

  static Demand of(Type type, Supplier<String> role) {
    return new Demand(type, role, false, true);
  }

  static Demand ofField(Type type, String name) {
    return new Demand(type, () -> "the field '" + name + "'", true, true);
  }

  static Demand hint(Type type, boolean field) {
    return new Demand(type, () -> "", field, false);
  }
}
