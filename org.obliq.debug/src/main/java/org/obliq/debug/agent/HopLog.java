package org.obliq.debug.agent;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.Hop;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.runtime.code.Position;

/** The latest hops from and to this site. */
final class HopLog {
  private static final int MOST_KEPT = 20_000;

  private record Logged(
      String thread,
      boolean served,
      Segment.Crossing call,
      Hop.Kind kind,
      int level,
      long micros) {}

  volatile @Nullable TraceFile trace;
  private final Deque<Logged> latest = new ArrayDeque<>();

  /** A call leaves, or its reply comes, which was sent at {@code sent} if that is not 0. */
  void made(Segment segment, Segment.Crossing call, Hop.Kind kind, long sent) {
    add(
        segment,
        new Logged(segment.key, false, call, kind, segment.level + 1, segment.tick(sent)),
        sent);
  }

  /** A call comes, which was sent at {@code sent} if that is not 0, or its reply leaves. */
  void served(Segment segment, Segment.Crossing call, Hop.Kind kind, long sent) {
    add(
        segment,
        new Logged(segment.key, true, call, kind, segment.level, segment.tick(sent)),
        sent);
  }

  private void add(Segment segment, Logged hop, long sent) {
    synchronized (latest) {
      if (latest.size() == MOST_KEPT) {
        latest.remove();
      }
      latest.add(hop);
    }
    TraceFile file = trace;
    if (file != null) {
      file.write(segment, hop.call, hop.kind, hop.served, sent);
    }
  }

  AgentProtocol.Hops of(String thread, SiteRef self) {
    List<Logged> own;
    synchronized (latest) {
      own = latest.stream().filter(hop -> hop.thread.equals(thread)).toList();
    }
    AgentProtocol.Hops hops = new AgentProtocol.Hops(new ArrayList<>(), new ArrayList<>());
    for (Logged hop : own) {
      SiteRef peer = SiteRef.of(hop.call.peer());
      Position position = hop.call.position();
      (hop.served ? hops.served() : hops.made())
          .add(
              new Hop(
                  hop.kind,
                  hop.served ? peer : self,
                  hop.served ? self : peer,
                  hop.call.operation(),
                  hop.level,
                  hop.micros,
                  position == null ? null : Place.of(position)));
    }
    return hops;
  }
}
