package org.obliq.debug.protocol;

/** What a name in a list of variables stands for. */
public enum Role {
  CONSTANT,
  VARIABLE,
  SELF,
  FIELD,
  METHOD,
  ALIAS,
  ELEMENT,
  RESULT
}
