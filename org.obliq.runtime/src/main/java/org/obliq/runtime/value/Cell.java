package org.obliq.runtime.value;

import org.obliq.runtime.thread.ObliqThread;

/**
 * The location of a variable that a closure or the top level can reach. Programs never hold one.
 */
public abstract class Cell extends Located {
  public abstract Object get(ObliqThread thread);

  public abstract void set(ObliqThread thread, Object value);

  /** What an identifier stands for, whether it is bound to a constant or to a variable. */
  public static Object read(ObliqThread thread, Object bound) {
    if (bound instanceof LocalCell cell && thread.steps == null) {
      return cell.value();
    }
    return bound instanceof Cell cell ? cell.get(thread) : bound;
  }

  @Override
  public final String kind() {
    return "a variable";
  }
}
