package org.obliq.debug.agent;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.Hop;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.runtime.code.Position;

/** The latest hops from and to this site. */
final class HopLog {
  private static final int MOST_KEPT = 20_000;

  /** A call is seen at the caller's last moment before it, and a return at its first one after. */
  static final class Logged {
    final String thread;
    final boolean served;
    final Segment.Crossing call;
    final Hop.Kind kind;
    final int level;
    final long micros;
    long moment;

    Logged(Segment segment, boolean served, Segment.Crossing call, Hop.Kind kind, long sent) {
      this.thread = segment.key;
      this.served = served;
      this.call = call;
      this.kind = kind;
      this.level = served ? segment.level : segment.level + 1;
      this.micros = segment.tick(sent);
      this.moment = segment.latestMoment;
    }
  }

  volatile @Nullable TraceFile trace;
  private final Deque<Logged> latest = new ArrayDeque<>();

  /** Of the threads that have lost hops, the latest. */
  private final Set<String> cut = new LinkedHashSet<>();

  /** A call leaves, or its reply comes, which was sent at {@code sent} if that is not 0. */
  void made(Segment segment, Segment.Crossing call, Hop.Kind kind, long sent) {
    Logged hop = new Logged(segment, false, call, kind, sent);
    segment.unseenReturn = kind == Hop.Kind.CALL ? null : hop;
    add(segment, hop, sent);
  }

  /** A call comes, which was sent at {@code sent} if that is not 0, or its reply leaves. */
  void served(Segment segment, Segment.Crossing call, Hop.Kind kind, long sent) {
    add(segment, new Logged(segment, true, call, kind, sent), sent);
  }

  private void add(Segment segment, Logged hop, long sent) {
    synchronized (latest) {
      if (latest.size() == MOST_KEPT) {
        if (cut.add(latest.remove().thread) && cut.size() > MOST_KEPT) {
          cut.remove(cut.iterator().next());
        }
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
    boolean incomplete;
    synchronized (latest) {
      incomplete = cut.contains(thread);
      own = latest.stream().filter(hop -> hop.thread.equals(thread)).toList();
    }
    AgentProtocol.Hops hops =
        new AgentProtocol.Hops(new ArrayList<>(), new ArrayList<>(), incomplete);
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
                  position == null ? null : Place.of(position),
                  hop.moment));
    }
    return hops;
  }
}
