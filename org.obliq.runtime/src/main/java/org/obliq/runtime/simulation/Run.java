package org.obliq.runtime.simulation;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.launch.SiteGroup;
import org.obliq.runtime.platform.Unrepeatable;
import org.obliq.runtime.platform.simulated.Dice;
import org.obliq.runtime.platform.simulated.Simulation;
import org.obliq.runtime.simulation.schedule.Chooser;
import org.obliq.runtime.simulation.schedule.Horizon;
import org.obliq.runtime.simulation.schedule.RandomChooser;
import org.obliq.runtime.simulation.schedule.Replay;
import org.obliq.runtime.simulation.schedule.Seed;
import org.obliq.runtime.simulation.story.Chronicle;
import org.obliq.runtime.simulation.story.Event;
import org.obliq.runtime.simulation.story.Story;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;

/**
 * One run of a {@link Scenario}. It starts the sites as {@code obliq up} does, has a {@link
 * Chooser} direct the {@link Simulation}, and judges how things end.
 */
public final class Run {
  private static final long LONGEST_START_NANOS = 300_000_000;

  public final Simulation simulation;
  final Scenario scenario;
  final Stepper stepper;
  final Direction direction;
  RunListener listener = RunListener.NONE;

  final List<Member> members = new ArrayList<>();
  private final List<SiteMember> sites = new ArrayList<>();
  final Waits waits = new Waits(this::liveSites);
  private final Dice starts;

  /** The one whose readiness the next waits for. */
  @Nullable Member starting;

  private long mostSteps;
  private int started;
  private boolean stopsAtFinding;
  private boolean ending;
  private boolean stopping;
  private boolean disturbed;
  private int status;
  private @Nullable Finding finding;
  private @Nullable String refused;
  private @Nullable Story story;

  public Run(Scenario scenario, Seed seed) {
    this.scenario = scenario;
    this.mostSteps = scenario.mostSteps;
    SiteOptions options = scenario.options.get();
    Duration failureTime = options.network().limits().failureTime();
    this.direction = new Direction(this, failureTime.toNanos());
    this.simulation = new Simulation(seed.number(), direction, scenario.disk);
    this.stepper = new Stepper(this, simulation, waits);
    this.starts = new Dice(Dice.mix(seed.number(), 1));
    direction.chooser =
        seed.schedule() != null
            ? Replay.of(seed.schedule())
            : new RandomChooser(seed, simulation.clock, scenario.menu, failureTime);
    for (int i = 0; i < scenario.files.size(); i++) {
      String name = scenario.names.get(i);
      InputStream input =
          i < scenario.files.size() - 1
              ? InputStream.nullInputStream()
              : scenario.input.replay(() -> listener.reading(name));
      sites.add(new SiteMember(this, name, scenario.files.get(i), input));
    }
    members.addAll(sites);
    members.add(new NameServerMember(this, options));
  }

  public Run listener(RunListener listener) {
    this.listener = listener;
    return this;
  }

  /** Puts another chooser in place of the seed's, or around it. */
  public Run chooser(UnaryOperator<Chooser> change) {
    direction.chooser = change.apply(direction.chooser);
    return this;
  }

  /** Otherwise it goes on after an uncaught failure, as {@code up} does. */
  public Run stopAtFinding() {
    this.stopsAtFinding = true;
    return this;
  }

  /** Lowers the scenario's bound. */
  public Run mostSteps(long steps) {
    this.mostSteps = Math.min(mostSteps, steps);
    return this;
  }

  /** Has the run keep its {@link #story}. */
  public Run chronicled() {
    stepper.chronicle = new Chronicle(simulation.clock, waits::nameOf);
    return this;
  }

  /** Runs it, once. */
  public RunResult execute() {
    starting = members.get(sites.size());
    starting.start();
    simulation.run();
    if (story == null) {
      story = tell(null, List.of());
    }
    return new RunResult(status, finding, refused, length(), stepper.spent);
  }

  /** So far. */
  public Horizon length() {
    return new Horizon(stepper.steps, stepper.events);
  }

  /** Up to the finding, if there is one. Null unless the run was {@link #chronicled}. */
  public @Nullable Story story() {
    return story;
  }

  private @Nullable Story tell(@Nullable Failure failure, List<Finding.Blocked> blocked) {
    Chronicle chronicle = stepper.chronicle;
    if (chronicle == null) {
      return null;
    }
    sites.stream()
        .map(member -> member.site)
        .filter(Objects::nonNull)
        .forEach(site -> chronicle.know(site.files()));
    return chronicle.story(
        failure, blocked.stream().map(Finding.Blocked::thread).collect(Collectors.toSet()));
  }

  /** Whether a debugger has done more than look, so that the run may no longer be its seed's. */
  public boolean isDisturbed() {
    return disturbed;
  }

  /** Accepts what a debugger has done as a part of the run. */
  public void adoptDisturbance() {
    simulation.adoptAside();
    disturbed = false;
  }

  void disturbedBy(boolean effect) {
    disturbed |= effect && simulation.isHeld();
  }

  private List<Site> liveSites() {
    return sites.stream()
        .filter(Member::isAlive)
        .map(member -> member.site)
        .filter(Objects::nonNull)
        .toList();
  }

  SiteMember last() {
    return sites.get(sites.size() - 1);
  }

  boolean awaits(Member member) {
    return starting == member;
  }

  /**
   * Lets the next site start: in most runs at once, and in some after the time that a JVM takes.
   */
  void ready(Member member, boolean blocked) {
    if (awaits(member) && !ending) {
      starting = null;
      boolean slow = started > 0 && starts.oneIn(blocked ? 2 : 4);
      if (slow) {
        simulation.clock.after(starts.below(LONGEST_START_NANOS), this::startNext);
      } else {
        startNext();
      }
    }
  }

  private void startNext() {
    SiteMember next = sites.get(started++);
    starting = next == last() ? null : next;
    stepper.lastStepAt = simulation.clock.now();
    if (!ending) {
      note(Event.Kind.SITE, next.name, next.name + " starts");
      next.start();
    }
  }

  boolean admitsFaults() {
    return started == sites.size() && !ending;
  }

  /** Whether the last site has ended, after which nothing that goes wrong counts. */
  boolean isEnding() {
    return ending;
  }

  /** A site's top level has failed, or its program has exited with a status other than 0. */
  void failed(SiteMember site, ObliqThread thread, Failure failure, int siteStatus) {
    if (!ending) {
      status = site == last() ? SiteGroup.statusAfter(siteStatus) : 1;
      if (stepper.chronicle != null) {
        stepper.chronicle.failed(thread, failure);
      }
      if (refused == null) {
        found(Finding.uncaught(failure));
      }
      ending = site == last() || awaits(site);
    }
  }

  /** A site has come to its end, and is about to close. */
  void finished(SiteMember site) {
    if (site == last()) {
      lookForDeadlock();
      lookForUnjoinedFailure();
      ending = true;
      if (simulation.isHeld()) {
        simulation.offerSwitch(requireNonNull(simulation.self()));
      }
    }
  }

  /** Only at the end, since a joiner may come at any time before. */
  private void lookForUnjoinedFailure() {
    Failure failure = stepper.unjoinedFailure();
    if (failure != null) {
      found(Finding.uncaught(failure));
    }
  }

  void ended(SiteMember site) {
    listener.siteEnded(site.name);
    direction.unsettle();
    if (!ending && !site.restarting) {
      note(Event.Kind.SITE, site.name, site.name + " has ended");
    }
    if (ending || (site == last() && !site.restarting)) {
      stopAll();
    }
  }

  private void stopAll() {
    ending = true;
    if (!stopping) {
      stopping = true;
      sites.forEach(SiteMember::stop);
    }
    if (sites.stream().noneMatch(Member::isAlive)) {
      simulation.end();
    }
  }

  void found(Finding found) {
    if (finding == null && !simulation.isOver()) {
      finding = found;
      story = tell(found.failure(), found.blocked());
      if (stopsAtFinding) {
        simulation.end();
      }
    }
  }

  /** The run cannot end by itself. */
  void stuck(Finding.Kind kind, String summary, List<Finding.Blocked> blocked) {
    if (!ending) {
      Finding found = Finding.stuck(kind, summary, blocked);
      status = 1;
      listener.stuck(found);
      if (kind != Finding.Kind.DEADLOCK) {
        // What the others wait for may be that thread's work.
        lookForUnjoinedFailure();
      }
      found(found);
      ending = true;
      simulation.unlessHeld(this::stopAll);
    }
  }

  void lookForDeadlock() {
    List<Finding.Blocked> cycle = ending ? List.of() : waits.deadlock();
    if (!cycle.isEmpty()) {
      stuck(Finding.Kind.DEADLOCK, "deadlock: these threads wait for each other", cycle);
    }
  }

  void spent(long steps) {
    if (steps > mostSteps && !ending) {
      lookForDeadlock();
      stuck(
          Finding.Kind.STEP_BOUND,
          "the run has not ended after " + mostSteps + " steps; --max-steps allows more",
          waits.describeAll());
    }
  }

  void struck(String site, String what) {
    direction.unsettle();
    note(Event.Kind.FAULT, site, site + " " + what);
    listener.struck(site, what);
  }

  void note(Event.Kind kind, String site, String text) {
    if (stepper.chronicle != null) {
      stepper.chronicle.note(kind, site, text);
    }
  }

  void reachOut(String what) {
    if (scenario.allowsOutside) {
      if (!simulation.isOpen()) {
        listener.reachedOut(what);
        simulation.openUp();
      }
      return;
    }
    refused = refused != null ? refused : what;
    if (stopsAtFinding) {
      simulation.end();
    }
    throw new Unrepeatable(what);
  }

  void fault(Throwable thrown) {
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    Finding found =
        thrown instanceof OutOfMemoryError
            ? Finding.uncaught(Failure.from(thrown))
            : Finding.stuck(
                Finding.Kind.INTERNAL, "internal fault: " + trace.toString().strip(), List.of());
    status = 1;
    listener.stuck(found);
    found(found);
    simulation.end();
  }
}
