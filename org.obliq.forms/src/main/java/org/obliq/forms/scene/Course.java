package org.obliq.forms.scene;

import org.obliq.runtime.thread.ObliqThread;

/** How something changes as an animation's progress goes from 0 to 1. It may run Obliq code. */
public interface Course<T> {
  T at(ObliqThread thread, double progress);
}
