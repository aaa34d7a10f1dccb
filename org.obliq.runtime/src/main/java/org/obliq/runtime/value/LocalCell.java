package org.obliq.runtime.value;

import org.obliq.runtime.thread.ObliqThread;

/** A variable at this site. */
public final class LocalCell extends Cell {
  /**
   * Open to the interpreter and compiled code. A write that goes past {@link #set} is not seen by a
   * debugger.
   */
  public Object value;

  public LocalCell(Object value) {
    this.value = value;
  }

  @Override
  public Object get(ObliqThread thread) {
    return value;
  }

  @Override
  public void set(ObliqThread thread, Object value) {
    this.value = value;
    thread.wrote(this, "");
  }
}
