package org.obliq.debug.session;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.AgentProtocol.SegmentState;
import org.obliq.debug.protocol.Hop;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.debug.protocol.StopReason;

/** Puts a thread's stack and its hops together from what each site knows. */
final class Stacks {
  private record Part(AgentLink link, SegmentState segment) {}

  private final Sites sites;
  private final ThreadTable threads;

  Stacks(Sites sites, ThreadTable threads) {
    this.sites = sites;
    this.threads = threads;
  }

  /** Innermost first. Sites that the stack runs through are joined on the way. */
  private List<Part> parts(String key, int limit) {
    while (true) {
      List<Part> parts = new ArrayList<>();
      Map<AgentLink, List<SegmentState>> answers =
          sites.askAll(
              link -> link.send(agent -> agent.stack(new AgentProtocol.StackQuery(key, limit))));
      answers.forEach(
          (link, segments) -> segments.forEach(segment -> parts.add(new Part(link, segment))));
      boolean joined = false;
      for (Part part : parts) {
        for (SiteRef peer : Arrays.asList(part.segment.caller(), part.segment.callee())) {
          joined |= peer != null && sites.find(peer) == null && sites.join(peer, part.link) != null;
        }
      }
      if (!joined) {
        parts.sort(Comparator.comparingInt(part -> -part.segment.level()));
        return parts;
      }
    }
  }

  /** Joins the sites that a thread has come through. */
  void joinAlong(String key) {
    parts(key, 0);
  }

  CallStack stack(int thread, int limit) {
    List<Part> parts = parts(threads.key(thread), limit);
    Stop stop = threads.stopOf(thread);
    List<StackFrame> frames = new ArrayList<>();
    int unsent = 0;
    for (Part part : parts) {
      SegmentState segment = part.segment;
      SiteRef site = part.link.site();
      addOpaque(frames, thread, segment.callee(), segment.level() + 1);
      for (AgentProtocol.FrameState frame : segment.frames()) {
        frames.add(
            new StackFrame(
                thread,
                frame.name(),
                site,
                frame.place(),
                segment.level(),
                frame.depth(),
                frame.scopes()));
      }
      unsent += segment.size() - segment.frames().size();
      // A write from afar is best shown at the statement that made it.
      boolean written =
          frames.isEmpty() && parts.size() > 1 && stop != null && stop.reason() == StopReason.DATA;
      if (segment.size() == 0 && segment.level() > 0 && !written) {
        frames.add(
            new StackFrame(
                thread,
                "(" + segment.operation() + ")",
                site,
                null,
                segment.level(),
                0,
                List.of()));
      }
      addOpaque(frames, thread, segment.caller(), segment.level() - 1);
    }
    return new CallStack(
        List.copyOf(frames.subList(0, Math.min(limit, frames.size()))), frames.size() + unsent);
  }

  private void addOpaque(List<StackFrame> frames, int thread, @Nullable SiteRef site, int level) {
    if (site != null
        && sites.find(site) == null
        && (frames.isEmpty() || !frames.get(frames.size() - 1).site().id().equals(site.id()))) {
      frames.add(
          new StackFrame(
              thread,
              sites.hasEnded(site) ? "(ended)" : "(no debugging)",
              site,
              null,
              level,
              0,
              List.of()));
    }
  }

  /** The innermost frame with code, which a step is measured from. */
  AgentProtocol.Step step(int thread, AgentProtocol.Step.Kind kind, boolean byStatement) {
    for (Part part : parts(threads.key(thread), 1)) {
      if (!part.segment.frames().isEmpty()) {
        AgentProtocol.FrameState frame = part.segment.frames().get(0);
        return new AgentProtocol.Step(
            kind, part.segment.level(), frame.depth(), byStatement ? 0 : frame.place().line());
      }
    }
    return new AgentProtocol.Step(AgentProtocol.Step.Kind.IN, 0, 0, 0);
  }

  /** Stops a thread that will reach no statement soon: it is blocked, or out of sight. */
  void holdIfBlocked(String key) {
    List<Part> parts = parts(key, 0);
    if (!parts.isEmpty()) {
      Part top = parts.get(0);
      SiteRef callee = top.segment.callee();
      String why =
          callee != null && sites.find(callee) == null
              ? "is at " + callee.name() + ", which is not being debugged"
              : threads.waiting(top.link, top.segment.waiting());
      if (!why.isEmpty() && threads.pausing().contains(key)) {
        top.link.ask(agent -> agent.hold(new AgentProtocol.Hold(key, StopReason.PAUSE, why)));
      }
    }
  }

  /** A hop is taken from its caller, or from its callee when the caller's site cannot say. */
  List<Hop> hops(int thread) {
    AgentProtocol.ThreadId id = new AgentProtocol.ThreadId(threads.key(thread));
    List<Hop> hops = new ArrayList<>();
    for (AgentProtocol.Hops seen :
        sites.askAll(link -> link.send(agent -> agent.hops(id))).values()) {
      hops.addAll(seen.made());
      seen.served().stream().filter(hop -> sites.find(hop.caller()) == null).forEach(hops::add);
    }
    hops.sort(Comparator.comparingLong(Hop::micros));
    return hops;
  }
}
