package org.obliq.runtime.compiler;

/** When code is compiled. */
public enum Eagerness {
  NEVER,
  WHEN_HOT,
  /** After two calls or turns. */
  ALMOST_AT_ONCE,
  AT_ONCE
}
