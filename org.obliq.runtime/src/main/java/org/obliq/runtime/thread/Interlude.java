package org.obliq.runtime.thread;

/** What a thread waits for when that is the runtime's own work, which will end by itself. */
public record Interlude(String what) {
  @Override
  public String toString() {
    return what;
  }
}
