package org.obliq.debug.agent;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Code;

/** The phrases of one top level or file. Each is a routine, but to the user they are one frame. */
final class PhraseRun extends Trail {
  @Nullable Code previous;
  @Nullable Code latest;

  void begin(Code phrase) {
    previous = latest;
    latest = phrase;
  }
}
