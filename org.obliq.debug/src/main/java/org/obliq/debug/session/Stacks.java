package org.obliq.debug.session;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.AgentProtocol.SegmentState;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.debug.protocol.StopReason;

/** Puts a thread's stack and its hops together from what each site knows. */
final class Stacks {
  /** The most frames in one message. */
  private static final int PAGE = 10_000;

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

  /** Only the frames that are wanted travel. */
  CallStack stack(int thread, int start, int count) {
    String key = threads.key(thread);
    List<Part> parts = parts(key, start == 0 ? Math.min(count, PAGE) : 0);
    Stop stop = threads.stopOf(thread);
    Window window = new Window(thread, start, count);
    if (parts.isEmpty()) {
      sites.live().stream()
          .filter(link -> threads.heldBy(link).contains(key))
          .forEach(link -> window.addOpaque(link.site(), 0));
    }
    for (Part part : parts) {
      SegmentState segment = part.segment;
      window.addOpaque(segment.callee(), segment.level() + 1);
      window.addFrames(key, part);
      // A write from afar is best shown at the statement that made it.
      boolean written =
          window.size == 0 && parts.size() > 1 && stop != null && stop.reason() == StopReason.DATA;
      if (segment.size() == 0 && segment.level() > 0 && !written) {
        window.add("(" + segment.operation() + ")", part.link.site(), segment.level());
      }
      window.addOpaque(segment.caller(), segment.level() - 1);
    }
    return new CallStack(List.copyOf(window.frames), window.size);
  }

  /** Counts a stack's frames from the innermost on, and keeps those in a range. */
  private final class Window {
    final List<StackFrame> frames = new ArrayList<>();
    int size;
    private final int thread;
    private final int start;
    private final long end;
    private String latestSite = "";

    Window(int thread, int start, int count) {
      this.thread = thread;
      this.start = start;
      this.end = (long) start + count;
    }

    void add(String name, SiteRef site, int level) {
      if (size >= start && size < end) {
        frames.add(new StackFrame(thread, name, site, null, level, 0, List.of()));
      }
      size++;
      latestSite = site.id();
    }

    /** One frame stands for all those of a site that cannot tell of them. */
    void addOpaque(@Nullable SiteRef site, int level) {
      AgentLink link = site == null ? null : sites.find(site);
      if (site != null && (link == null || link.isSilent()) && !latestSite.equals(site.id())) {
        add(
            link != null
                ? "(does not answer)"
                : sites.hasEnded(site) ? "(ended)" : "(no debugging)",
            site,
            level);
      }
    }

    void addFrames(String key, Part part) {
      SegmentState segment = part.segment;
      int last = (int) Math.max(0, Math.min(segment.size(), end - size));
      for (int next = Math.max(0, start - size); next < last; next += PAGE) {
        AgentProtocol.FrameQuery query =
            new AgentProtocol.FrameQuery(key, segment.level(), next, Math.min(PAGE, last - next));
        for (AgentProtocol.FrameState frame :
            next + query.count() <= segment.frames().size()
                ? segment.frames().subList(next, next + query.count())
                : part.link.ask(agent -> agent.frames(query))) {
          frames.add(
              new StackFrame(
                  thread,
                  frame.name(),
                  part.link.site(),
                  frame.place(),
                  segment.level(),
                  frame.depth(),
                  frame.scopes()));
        }
      }
      size += segment.size();
      latestSite = segment.size() > 0 ? part.link.site().id() : latestSite;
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
}
