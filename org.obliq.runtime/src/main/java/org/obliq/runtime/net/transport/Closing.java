package org.obliq.runtime.net.transport;

import java.io.Closeable;
import java.io.IOException;

/** Closes what nobody will use again. */
public final class Closing {
  private Closing() {}

  public static void quietly(Closeable closeable) {
    try {
      closeable.close();
    } catch (IOException ignored) {
      // Nothing more can be done with it either way.
    }
  }
}
