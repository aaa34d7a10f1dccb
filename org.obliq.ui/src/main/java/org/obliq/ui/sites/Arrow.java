package org.obliq.ui.sites;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.Hop;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.session.Deadlock;

/** A row of the sequence diagram: a hop, or a wait in a deadlock. */
record Arrow(
    String from, String to, String label, boolean dashed, boolean trouble, @Nullable Place place) {
  static List<Arrow> all(List<Hop> hops, List<Deadlock> deadlocks) {
    List<Arrow> arrows = new ArrayList<>();
    for (Hop hop : hops) {
      String caller = hop.caller().name();
      String callee = hop.callee().name();
      arrows.add(
          switch (hop.kind()) {
            case CALL -> new Arrow(caller, callee, hop.operation(), false, false, hop.place());
            case RETURN -> new Arrow(callee, caller, "", true, false, hop.place());
            case FAILURE -> new Arrow(callee, caller, "failed", true, true, hop.place());
          });
    }
    for (Deadlock deadlock : deadlocks) {
      List<Deadlock.Member> cycle = deadlock.cycle();
      for (int i = 0; i < cycle.size(); i++) {
        Deadlock.Member waiter = cycle.get(i);
        Deadlock.Member holder = cycle.get((i + 1) % cycle.size());
        arrows.add(
            new Arrow(
                waiter.site(),
                holder.site(),
                waiter.name() + " waits for " + holder.name(),
                false,
                true,
                null));
      }
    }
    return arrows;
  }

  String describe() {
    return from
        + " to "
        + to
        + ": "
        + (label.isEmpty() ? "return" : label)
        + (place == null ? "" : " (" + place + ")");
  }
}
