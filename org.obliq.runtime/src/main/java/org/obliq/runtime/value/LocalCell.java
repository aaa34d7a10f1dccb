package org.obliq.runtime.value;

import java.lang.invoke.VarHandle;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.StepObserver;

/**
 * A variable at this site. Numbers are kept unboxed, each kind in a field of its own, so a reader
 * that races with a writer still sees a value that was once assigned.
 */
public final class LocalCell extends Cell {
  private static final Object INTEGER = new Object();
  private static final Object REAL = new Object();

  private Object content = Ok.OK;
  private long integer;
  private double real;

  public LocalCell(Object value) {
    put(value);
  }

  public Object value() {
    Object seen = content;
    if (seen == INTEGER) {
      return integer;
    }
    return seen == REAL ? (Object) real : seen;
  }

  public boolean holdsInteger() {
    return content == INTEGER;
  }

  public boolean holdsReal() {
    return content == REAL;
  }

  /** The integer last assigned. */
  public long integer() {
    return integer;
  }

  /** The real last assigned. */
  public double real() {
    return real;
  }

  /** Unlike {@link #set}, this and its variants are not seen by a debugger. */
  public void put(Object value) {
    if (value instanceof Long number) {
      putInteger(number);
    } else if (value instanceof Double number) {
      putReal(number);
    } else {
      content = value;
    }
  }

  public void putInteger(long value) {
    integer = value;
    if (content != INTEGER) {
      VarHandle.releaseFence();
      content = INTEGER;
    }
  }

  public void putReal(double value) {
    real = value;
    if (content != REAL) {
      VarHandle.releaseFence();
      content = REAL;
    }
  }

  @Override
  public Object get(ObliqThread thread) {
    thread.step(StepObserver.Step.READ, this);
    Object value = value();
    thread.accessed(false, this, "", value);
    return value;
  }

  @Override
  public void set(ObliqThread thread, Object value) {
    thread.step(StepObserver.Step.WRITE, this);
    Object old = thread.isObserved() ? value() : null;
    put(value);
    thread.accessed(true, this, "", value);
    thread.wrote(this, "", old, value);
  }
}
