package org.obliq.runtime.platform;

import java.util.function.BooleanSupplier;

/** Housekeeping that outlives a full heap. Between its rounds it allocates nothing. */
record Chore(Platform platform, BooleanSupplier round) implements Runnable {
  private static final long BREATHER_NANOS = 50_000_000;

  @Override
  public void run() {
    boolean goesOn = true;
    while (goesOn) {
      try {
        try {
          goesOn = round.getAsBoolean();
        } catch (RuntimeException | LinkageError | VirtualMachineError thrown) {
          platform.sleep(BREATHER_NANOS);
          platform.fault(thrown);
        }
      } catch (OutOfMemoryError ignored) {
        // There was no room even for the report.
      }
    }
  }
}
