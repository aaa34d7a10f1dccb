package org.obliq.dsl.ide;

import org.obliq.dsl.analysis.Symbol;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.Types;

/** What a name is, for choosing a colour or an icon. */
public enum Category {
  CONSTANT,
  VARIABLE,
  PARAMETER,
  PROCEDURE,
  METHOD,
  FIELD,
  TAG,
  TYPE,
  TYPE_PARAMETER,
  MODULE,
  TEST,
  KEYWORD,
  SNIPPET;

  static Category of(Symbol symbol) {
    return switch (symbol.kind()) {
      case CONSTANT, BUILTIN -> isProcedure(symbol.type()) ? PROCEDURE : CONSTANT;
      case VARIABLE -> VARIABLE;
      case PARAMETER -> PARAMETER;
      case FIELD -> ofField(symbol.type());
      case TAG -> TAG;
      case TYPE -> TYPE;
      case TYPE_PARAMETER -> TYPE_PARAMETER;
      case MODULE, NET_NAME -> MODULE;
    };
  }

  static Category ofField(Type type) {
    Type.Procedure procedure = Types.procedureOf(Types.guess(type));
    return procedure != null && procedure.isMethod() ? METHOD : FIELD;
  }

  private static boolean isProcedure(Type type) {
    return type instanceof Type.Overloads || Types.procedureOf(Types.guess(type)) != null;
  }
}
