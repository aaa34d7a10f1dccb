package org.obliq.forms.scene;

import java.util.function.Consumer;
import org.obliq.runtime.thread.ObliqThread;

/**
 * A change that is being played.
 *
 * @param show makes a state of the course the one that is drawn
 * @param end is run last, even if the animation is cut short
 */
record Motion<T>(Course<T> course, Consumer<T> show, Runnable end) {
  /** Works a state out without the scene's monitor. The result shows it, under the monitor. */
  Runnable prepare(ObliqThread thread, double progress) {
    T state = course.at(thread, progress);
    return () -> show.accept(state);
  }
}
