package org.obliq.debug.agent;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.ConductorProtocol;
import org.obliq.debug.protocol.DataLocation;
import org.obliq.debug.protocol.StopReason;

/** Finds the last moment of a stretch at which a breakpoint would have stopped a thread. */
final class Search {
  private final List<ConductorProtocol.Watch> watches;
  private final Map<String, Triggers> bySite = new HashMap<>();
  private final Map<Integer, Set<Long>> onlyAt = new HashMap<>();

  /** Moments up to this one need no look. */
  private long after;

  /** Where to go: the latest hit so far, and at first the step's own end. */
  Journey best;

  Search(List<ConductorProtocol.Watch> watches, long after, Journey otherwise) {
    this.watches = watches;
    this.after = after;
    this.best = otherwise;
    for (ConductorProtocol.Watch watch : watches) {
      if (watch.moments() != null) {
        onlyAt.put(watch.trigger().id(), Set.copyOf(watch.moments()));
      }
    }
  }

  private Triggers triggers(SimulatedSite site) {
    return bySite.computeIfAbsent(
        site.site.name(),
        name ->
            new Triggers(
                watches.stream()
                    .filter(watch -> watch.sites().isEmpty() || watch.sites().contains(name))
                    .map(ConductorProtocol.Watch::trigger)
                    .toList()));
  }

  /** Whether it takes a run to tell. Most steps back pass no breakpoint at all. */
  boolean isNeeded(List<SimulatedSite> sites, long now, long lastWrite) {
    return onlyAt.values().stream()
            .flatMap(Set::stream)
            .anyMatch(moment -> moment > after && moment < now)
        || (lastWrite > after && watches.stream().anyMatch(watch -> watch.trigger().data() != null))
        || sites.stream()
            .anyMatch(
                site ->
                    site.statements.stream()
                        .anyMatch(
                            statement ->
                                statement.before(now, true) > after
                                    && triggers(site).applyTo(statement)));
  }

  /** Those whose conditions are to be tried at a moment. */
  List<AgentProtocol.Trigger> candidates(
      SimulatedSite site, long now, Timeline.Kind kind, Object subject) {
    if (now <= after) {
      return List.of();
    }
    return switch (kind) {
      case STATEMENT -> triggers(site).at((StatementNotes) subject);
      case WRITE -> triggers(site).onWrite(((Write) subject).location(), ((Write) subject).field());
      case FAILURE -> triggers(site).onFailure();
      case RESULT -> List.of();
    };
  }

  void test(
      List<AgentProtocol.Trigger> candidates,
      SimulatedSite site,
      Segment segment,
      long now,
      Object subject) {
    after = now;
    for (AgentProtocol.Trigger trigger : candidates) {
      DataLocation data = trigger.data();
      Set<Long> moments = onlyAt.get(trigger.id());
      Map<String, Object> names = data == null ? Map.of() : Conditions.ofWrite((Write) subject);
      if (moments != null
          ? moments.contains(now)
          : site.conditions.test(trigger, segment, names) != null) {
        best =
            data == null
                ? Journey.stopping(now, StopReason.BREAKPOINT, "")
                : Journey.stopping(
                    now, StopReason.DATA, ((Write) subject).describe(segment.thread, data.name()));
      }
    }
  }
}
