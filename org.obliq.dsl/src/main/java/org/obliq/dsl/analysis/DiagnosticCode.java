package org.obliq.dsl.analysis;

import java.util.Locale;

/** The kinds of diagnostic. Their ids are stable: scripts may rely on them. */
public enum DiagnosticCode {
  SYNTAX,
  UNDEFINED_NAME,
  UNDEFINED_TYPE,
  REBOUND_OPERATOR,
  RECURSIVE_VALUE,
  CONSTANT_ASSIGNED,
  MISPLACED_EXIT,
  MISPLACED_WATCH,
  TYPE_MISMATCH,
  TYPE_ARGUMENTS,
  CIRCULAR_TYPE,
  ARGUMENT_COUNT,
  NOT_A_PROCEDURE,
  NOT_A_METHOD,
  METHOD_WITHOUT_SELF,
  MISSING_FIELD,
  DUPLICATE_FIELD,
  PROTECTED_OBJECT,
  INDEX_OUT_OF_RANGE,
  MISSING_CASE,
  USELESS_CASE,
  UNLISTED_EXCEPTION,
  UNDEFINED_EXCEPTION,
  SITE_BOUND_CAPTURE,
  MODULE_NOT_FOUND,
  BROKEN_MODULE,
  IMPORT_CYCLE,
  MISSING_EXPORT,
  NOT_EXPORTED;

  /** As in {@code type-mismatch}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
