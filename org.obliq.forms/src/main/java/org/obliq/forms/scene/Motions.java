package org.obliq.forms.scene;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.obliq.runtime.value.Value;

/**
 * The changes of a scene that wait for an animation, and those that are being played. An element or
 * a spectrum has at most one of each, so animations that overlap never fight over it.
 */
final class Motions {
  private final Map<Value, Supplier<Motion<?>>> pending = new LinkedHashMap<>();
  private final IdentityHashMap<Value, Claim> playing = new IdentityHashMap<>();

  /** An animation's right to move a subject, until a later move takes it over. */
  static final class Claim {
    private final Value subject;
    final Motion<?> motion;

    private Claim(Value subject, Motion<?> motion) {
      this.subject = subject;
      this.motion = motion;
    }
  }

  /** The motion is made when an animation starts, so that it sets out from what is drawn then. */
  void defer(Value subject, Supplier<Motion<?>> motion) {
    pending.put(subject, motion);
  }

  void cancel(Value subject) {
    pending.remove(subject);
    playing.remove(subject);
  }

  List<Claim> claimPending() {
    List<Claim> claims = new ArrayList<>();
    pending.forEach((subject, motion) -> claims.add(new Claim(subject, motion.get())));
    claims.forEach(claim -> playing.put(claim.subject, claim));
    pending.clear();
    return claims;
  }

  boolean holds(Claim claim) {
    return playing.get(claim.subject) == claim;
  }

  void finish(Claim claim) {
    if (playing.remove(claim.subject, claim)) {
      claim.motion.end().run();
    }
  }
}
