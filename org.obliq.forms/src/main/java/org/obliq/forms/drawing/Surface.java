package org.obliq.forms.drawing;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Ok;

/**
 * What a program draws on. Any thread may use it: its monitor guards all that is in it, and is
 * never held while Obliq code runs or pixels are painted.
 */
public abstract class Surface {
  private @Nullable Viewer viewer;
  private @Nullable PixelSize shownSize;

  /** What has a surface on the screen. */
  public interface Viewer {
    /** Does not block. The result is complete once a new drawing is on the screen. */
    CompletableFuture<Ok> refresh();
  }

  /** What the user does with a button of the mouse. */
  public enum Click {
    PRESS,
    RELEASE,
    SECOND_PRESS
  }

  public abstract PixelSize preferredSize();

  public abstract Drawing draw(PixelSize size);

  /** Must not block. */
  public void clicked(Click click, Spot pixel) {}

  /** It has come onto the screen, or has another size there. */
  public synchronized void shown(Viewer by, PixelSize size) {
    viewer = by;
    shownSize = size;
  }

  public final synchronized void hidden() {
    viewer = null;
    shownSize = null;
  }

  /** Its size on the screen, or else the one that it prefers. */
  protected final synchronized PixelSize size() {
    return shownSize == null ? preferredSize() : shownSize;
  }

  /** Returns once the screen, if it is on one, shows it as it is now. */
  public final void redisplay(ObliqThread thread) {
    thread.await("a window", false, refresh());
  }

  public final void redisplaySoon() {
    CompletableFuture<Ok> unused = refresh();
  }

  private synchronized CompletableFuture<Ok> refresh() {
    return viewer == null ? CompletableFuture.completedFuture(Ok.OK) : viewer.refresh();
  }
}
