package org.obliq.debug.agent;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.ConductorProtocol;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.StopReason;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.platform.simulated.Simulation;
import org.obliq.runtime.platform.simulated.Task;
import org.obliq.runtime.simulation.Finding;
import org.obliq.runtime.simulation.Run;
import org.obliq.runtime.simulation.RunListener;
import org.obliq.runtime.toplevel.TopLevel;

/**
 * One run of a debugged seed, on one {@link Journey}. Going back is a new pass, to an earlier
 * moment.
 */
final class Pass implements Timeline, RunListener {
  private final Conductor conductor;
  private final Journey journey;
  private final Run run;
  private final Simulation simulation;
  private final List<SimulatedSite> sites = new ArrayList<>();
  private final Map<Tracker, SimulatedSite> byTracker = new HashMap<>();
  private final History history = new History();
  private final Map<String, Agent> starting = new HashMap<>();

  /** How much of each stream this run has produced. */
  private final Map<String, Long> produced = new HashMap<>();

  /** The errands of the present moment. */
  private final List<Conductor.Errand> errands = new ArrayList<>();

  private long now;
  private long nextEdit;
  private boolean joined;
  private boolean edited;
  private volatile boolean pausing;

  /** What the next pass is for, once this one has been given up. */
  volatile @Nullable Journey next;

  Pass(Conductor conductor, Journey journey) {
    this.conductor = conductor;
    this.journey = journey;
    this.run = new Run(conductor.scenario, conductor.seed).listener(this);
    this.simulation = run.simulation;
    this.joined = journey.to() == 0;
    this.nextEdit = conductor.editAfter(0);
  }

  /** Gives the status, which counts only if there is no next pass. */
  int execute() {
    int status = run.execute().status();
    sites.forEach(SimulatedSite::silence);
    if (next == null && !joined) {
      conductor.notice("The run has not repeated itself, as it depends on something outside.");
    }
    return status;
  }

  void end() {
    simulation.end();
  }

  void pause() {
    pausing = true;
  }

  private void giveUp(Journey successor) {
    if (joined) {
      conductor.leave();
      sites.forEach(SimulatedSite::silence);
    }
    next = successor;
    simulation.end();
  }

  private List<SimulatedSite> live() {
    return sites.stream().filter(SimulatedSite::isLive).toList();
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public void began(Segment segment) {
    segment.bornAt = history.lastLine;
  }

  @Override
  public void moment(
      Tracker tracker, Segment segment, Kind kind, Object subject, Consumer<Control> look) {
    Task task = simulation.self();
    if (task == null || task.standing.aside || simulation.isOver()) {
      return;
    }
    undoDisturbance(task);
    advance();
    segment.latestMoment = now;
    if (segment.unseenReturn != null) {
      segment.unseenReturn.moment = now;
      segment.unseenReturn = null;
    }
    if (kind == Kind.STATEMENT) {
      history.leaveTrail(siteOf(tracker), segment, (StatementNotes) subject, now);
    } else if (kind == Kind.WRITE) {
      history.lastWrite = now;
    }
    Search search = journey.search();
    List<AgentProtocol.Trigger> candidates =
        search == null || now >= journey.to()
            ? List.of()
            : search.candidates(siteOf(tracker), now, kind, subject);
    if (now < journey.to() && now != nextEdit && candidates.isEmpty()) {
      return;
    }
    Term term = segment.thread.term;
    simulation.hold();
    task.standing.aside = true;
    try {
      if (!candidates.isEmpty()) {
        redoEdits();
        requireNonNull(search).test(candidates, siteOf(tracker), segment, now, subject);
      } else {
        attend(tracker, segment, kind == Kind.STATEMENT, look);
      }
    } finally {
      task.standing.aside = false;
      simulation.release();
      segment.thread.term = term;
    }
    undoDisturbance(task);
  }

  private void advance() {
    now++;
    if (!errands.isEmpty()) {
      errands.clear();
    }
  }

  private SimulatedSite siteOf(Tracker tracker) {
    return requireNonNull(byTracker.get(tracker));
  }

  /** What a debugger has done beyond looking is undone by running again. */
  private void undoDisturbance(Task task) {
    if (!simulation.isOver() && (edited || run.isDisturbed()) && !simulation.isOpen()) {
      giveUp(joined ? Journey.resuming(now) : journey);
    }
    if (simulation.isOver()) {
      simulation.offerSwitch(task);
    }
  }

  private void redoEdits() {
    if (now == nextEdit) {
      conductor
          .editsAt(now)
          .forEach(errand -> errand.redo().accept(sites.get(errand.site()).inspector()));
      run.adoptDisturbance();
      nextEdit = conductor.editAfter(now);
    }
  }

  private void attend(
      Tracker tracker, Segment segment, boolean atStatement, Consumer<Control> look) {
    redoEdits();
    Search search = journey.search();
    if (now < journey.to()) {
      return;
    } else if (search != null) {
      giveUp(search.best);
      return;
    }
    boolean arriving = !joined;
    if (arriving) {
      conductor.join(live().stream().map(SimulatedSite::listen).toList(), false, true);
      joined = true;
    }
    Control control = tracker.control;
    StopReason reason =
        arriving ? journey.reason() : atStatement && pausing ? StopReason.PAUSE : null;
    if (control != null && (!arriving || reason != null)) {
      int stops = control.stops;
      look.accept(control);
      if (reason != null && control.stops == stops) {
        control.stop(segment, reason, arriving ? journey.description() : "", List.of(), null);
      }
      if (control.stops != stops) {
        pausing = false;
      }
    }
  }

  @Override
  public void errand(Tracker tracker, Runnable work) {
    simulation.post(
        () -> {
          live().forEach(site -> site.site.flushOutput());
          simulation.startAside(siteOf(tracker).process(), work);
        });
  }

  @Override
  public void remember(Tracker tracker, Consumer<Inspector> redo, boolean sets) {
    errands.add(new Conductor.Errand(siteOf(tracker).number, redo));
    if (sets) {
      edited = true;
      conductor.branch(now, List.copyOf(errands), produced);
      errands.clear();
    }
  }

  /** From any thread, while the program is stopped. It is done once the session has let go. */
  CompletableFuture<Void> travel(ConductorProtocol.Travel travel) {
    if (simulation.isOpen()) {
      throw new DebugException("this run has used something outside, and so cannot be repeated");
    }
    return CompletableFuture.runAsync(
        () -> giveUp(history.plan(travel, sites, now)), simulation::post);
  }

  @Override
  public void preparing(SiteOptions options) {
    if (conductor.debugs()) {
      Agent agent = new Agent(this);
      starting.put(options.name(), agent);
      options.debugHook(agent.hook());
    }
  }

  @Override
  public void started(TopLevel topLevel) {
    Agent agent = starting.remove(topLevel.site().name());
    if (agent != null) {
      SimulatedSite site = new SimulatedSite(agent, topLevel, sites.size());
      sites.add(site);
      byTracker.put(agent.tracker, site);
      if (joined) {
        boolean last = sites.size() == conductor.scenario.names().size();
        conductor.join(List.of(site.listen()), last && journey.to() == 0, false);
      }
    }
  }

  /** How many of so many more bytes of a stream the user has seen already. */
  private int seen(String stream, int count) {
    if (run.isDisturbed()) {
      return joined ? 0 : count;
    }
    return conductor.seen(stream, produced.merge(stream, (long) count, Long::sum), count);
  }

  @Override
  public void printed(String site, boolean error, byte[] bytes) throws IOException {
    int seen = seen((error ? "error " : "output ") + site, bytes.length);
    if (seen < bytes.length) {
      conductor.print(site, error, Arrays.copyOfRange(bytes, seen, bytes.length));
    }
  }

  private void noticeOnce(String text) {
    if (seen("notices", 1) == 0) {
      conductor.notice(text);
    }
  }

  @Override
  public void struck(String site, String what) {
    noticeOnce("Fault: " + site + " " + what + ".");
  }

  @Override
  public void reachedOut(String what) {
    noticeOnce(
        "The program uses " + what + ", so this run may not repeat, and cannot go backwards.");
  }

  @Override
  public void siteEnded(String site) {
    conductor.plain.siteEnded(site);
    sites.stream().filter(each -> !each.process().isAlive()).forEach(SimulatedSite::silence);
  }

  /** The last moment of such a run, at which the first thread that the finding names stops. */
  @Override
  public void stuck(Finding finding) {
    noticeOnce(finding.report().strip());
    for (Finding.Blocked blocked : finding.blocked()) {
      for (SimulatedSite site : live()) {
        for (List<Segment> stays : site.agent.tracker.all()) {
          Segment segment = stays.get(stays.size() - 1);
          if (segment.name.equals(blocked.thread()) && site.site.name().equals(blocked.site())) {
            simulation.startAside(
                site.process(), () -> stopForGood(site, segment, finding, blocked.state()));
            return;
          }
        }
      }
    }
  }

  private void stopForGood(SimulatedSite site, Segment segment, Finding finding, String state) {
    advance();
    StopReason reason =
        finding.kind() == Finding.Kind.DEADLOCK
            ? StopReason.DEADLOCK
            : finding.kind() == Finding.Kind.HANG ? StopReason.HANG : StopReason.PAUSE;
    attend(
        site.agent.tracker,
        segment,
        false,
        control -> control.stop(segment, reason, state, List.of(), null));
  }
}
