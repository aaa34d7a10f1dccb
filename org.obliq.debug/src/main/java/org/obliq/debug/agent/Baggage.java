package org.obliq.debug.agent;

import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;

/**
 * What travels with a call and with its reply. Later versions may add to its end.
 *
 * @param flagged in a call, that the thread runs for the debugger; in a reply, that the thread has
 *     stopped for the failure that it brings
 */
record Baggage(long clock, boolean flagged, String name) {
  private static final Baggage NONE = new Baggage(0, false, "");

  static Baggage read(byte[] state) {
    if (state.length == 0) {
      return NONE;
    }
    try {
      ByteReader in = new ByteReader(state);
      return new Baggage(in.u64(), in.bool(), in.string());
    } catch (MalformedException e) {
      return NONE;
    }
  }

  byte[] write() {
    return new ByteWriter().u64(clock).bool(flagged).string(name).toArray();
  }
}
