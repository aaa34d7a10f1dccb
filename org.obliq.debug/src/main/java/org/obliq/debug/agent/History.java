package org.obliq.debug.agent;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.ConductorProtocol;
import org.obliq.debug.protocol.DataLocation;
import org.obliq.debug.protocol.StopReason;

/** The little that a pass keeps of its past, which is enough to tell where a step back leads. */
final class History {
  private final Map<String, Trail> threads = new HashMap<>();

  long lastLine;
  long lastWrite;

  void leaveTrail(SimulatedSite site, Segment segment, StatementNotes statement, long now) {
    boolean opensLine = statement.opensLine();
    if (statement.before(now, true) == 0) {
      site.statements.add(statement);
    }
    if (segment.threadTrail == null) {
      segment.threadTrail = threads.computeIfAbsent(segment.key, unused -> new Trail());
    }
    statement.pass(now, false);
    segment.threadTrail.pass(now, opensLine);
    trailOf(segment, requireNonNull(segment.interpreted)).pass(now, opensLine);
    lastLine = opensLine ? now : lastLine;
  }

  private static Trail trailOf(Segment segment, Activation frame) {
    return frame.isPhrase() ? segment.phrasesAround(frame) : frame;
  }

  Journey plan(ConductorProtocol.Travel travel, List<SimulatedSite> sites, long now) {
    DataLocation data = travel.data();
    if (travel.kind() == ConductorProtocol.Travel.Kind.MOMENT) {
      return Journey.stopping(travel.moment(), StopReason.STEP, "");
    } else if (data != null) {
      AgentProtocol.Trigger write =
          new AgentProtocol.Trigger(
              0, AgentProtocol.Trigger.Kind.DATA, null, null, data, null, null);
      Journey stay =
          Journey.stopping(
              now, StopReason.STEP, data.name() + " has not been written since it was made");
      return new Journey(
          now,
          null,
          "",
          new Search(List.of(new ConductorProtocol.Watch(write, List.of(), null)), 0, stay));
    }
    long target = travel.from() == null ? 0 : stepTarget(travel, travel.from(), sites, now);
    Journey step =
        target == 0
            ? Journey.stopping(1, StopReason.ENTRY, "the start of the run")
            : Journey.stopping(target, StopReason.STEP, "");
    Search search = new Search(travel.watches(), target, step);
    return search.isNeeded(sites, now, lastWrite) ? new Journey(now, null, "", search) : step;
  }

  /**
   * The thread's last line: anywhere, or in the frame, or else in the nearest caller that has one.
   */
  private long stepTarget(
      ConductorProtocol.Travel travel,
      AgentProtocol.FrameId from,
      List<SimulatedSite> sites,
      long now) {
    List<Segment> stays =
        sites.stream()
            .filter(SimulatedSite::isLive)
            .flatMap(site -> site.agent.tracker.segments(from.thread()).stream())
            .filter(segment -> segment.level <= from.level())
            .sorted(Comparator.comparingInt(segment -> -segment.level))
            .toList();
    Trail whole = threads.get(from.thread());
    long found =
        travel.kind() == ConductorProtocol.Travel.Kind.IN && whole != null
            ? whole.before(now, travel.byStatement())
            : 0;
    int deepest =
        travel.kind() == ConductorProtocol.Travel.Kind.OUT ? from.depth() - 1 : from.depth();
    for (Segment segment : stays) {
      for (Activation frame = segment.interpreted;
          frame != null && found == 0;
          frame = frame.below) {
        if (segment.level < from.level() || frame.depth <= deepest) {
          found = trailOf(segment, frame).before(now, travel.byStatement());
        }
      }
    }
    return found != 0 || stays.isEmpty() ? found : stays.get(stays.size() - 1).bornAt;
  }
}
