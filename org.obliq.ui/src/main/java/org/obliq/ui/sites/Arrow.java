package org.obliq.ui.sites;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.Hop;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.session.Deadlock;
import org.obliq.debug.session.Route;

/**
 * A row of the sequence diagram: a hop, or a wait in a deadlock. See {@link Hop} and {@link Route}.
 */
record Arrow(
    String from,
    String to,
    String label,
    boolean dashed,
    boolean trouble,
    @Nullable Place place,
    long moment,
    boolean ahead) {
  static List<Arrow> all(Route route, List<Deadlock> deadlocks) {
    List<Arrow> arrows = new ArrayList<>();
    for (Hop hop : Stream.concat(route.past().stream(), route.ahead().stream()).toList()) {
      boolean call = hop.kind() == Hop.Kind.CALL;
      boolean failed = hop.kind() == Hop.Kind.FAILURE;
      arrows.add(
          new Arrow(
              (call ? hop.caller() : hop.callee()).name(),
              (call ? hop.callee() : hop.caller()).name(),
              call ? hop.operation() : failed ? "failed" : "",
              !call,
              failed,
              hop.place(),
              hop.moment(),
              arrows.size() >= route.past().size()));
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
                null,
                0,
                false));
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
