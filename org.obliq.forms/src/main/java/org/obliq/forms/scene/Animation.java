package org.obliq.forms.scene;

import java.util.ArrayList;
import java.util.List;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.thread.ObliqThread;

/**
 * Plays a scene's pending changes on the thread that asked for it, which therefore runs the paths
 * and ranges. Progress follows the clock, so a slow screen gets fewer frames and no longer a wait.
 */
public final class Animation {
  private static final long FRAME_NANOS = 1_000_000_000 / 60;

  private final Scene scene;
  private final ObliqThread thread;
  private final List<Motions.Claim> claims;

  private Animation(Scene scene, ObliqThread thread) {
    this.scene = scene;
    this.thread = thread;
    synchronized (scene) {
      this.claims = scene.motions.claimPending();
    }
  }

  /** If an alert or an interrupt ends it early, what moves jumps to its destination. */
  public static void play(Scene scene, ObliqThread thread, double delay, double seconds) {
    Animation animation = new Animation(scene, thread);
    try {
      if (seconds > 0) {
        animation.run((long) (delay * 1e9), (long) (seconds * 1e9));
      }
      animation.advance(1);
    } finally {
      animation.finish();
    }
    scene.redisplay(thread);
  }

  private void run(long delay, long duration) {
    if (delay > 0) {
      scene.redisplay(thread);
      pause(delay);
    }
    Platform platform = thread.site().platform();
    long start = platform.programTime();
    for (long elapsed = 0; elapsed < duration; elapsed = platform.programTime() - start) {
      // All animations keep to one beat, so that those which overlap share their frames.
      long nextFrame = elapsed + FRAME_NANOS - Math.floorMod(start + elapsed, FRAME_NANOS);
      advance((double) elapsed / duration);
      scene.redisplay(thread);
      pause(Math.min(nextFrame, duration) - (platform.programTime() - start));
    }
  }

  /** A simulation knows by this reason that the program goes on when the time is up. */
  private void pause(long nanos) {
    thread.await("a pause", true, Math.max(0, nanos), () -> false);
  }

  /** All motions change in one go, so that no frame shows some of them ahead of the rest. */
  private void advance(double progress) {
    synchronized (scene) {
      claims.removeIf(claim -> !scene.motions.holds(claim));
    }
    List<Runnable> steps = new ArrayList<>(claims.size());
    for (Motions.Claim claim : claims) {
      steps.add(claim.motion.prepare(thread, progress));
    }
    synchronized (scene) {
      for (int i = 0; i < steps.size(); i++) {
        if (scene.motions.holds(claims.get(i))) {
          steps.get(i).run();
        }
      }
    }
  }

  private void finish() {
    synchronized (scene) {
      claims.forEach(scene.motions::finish);
    }
    scene.redisplaySoon();
  }
}
