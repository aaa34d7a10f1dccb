package org.obliq.runtime.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.net.Limits;
import org.obliq.runtime.net.site.SiteStatus;
import org.obliq.runtime.platform.simulated.SimulatedProcess;
import org.obliq.runtime.platform.simulated.Task;
import org.obliq.runtime.simulation.schedule.Action;
import org.obliq.runtime.simulation.schedule.Chooser;
import org.obliq.runtime.simulation.schedule.Horizon;
import org.obliq.runtime.toplevel.TopLevel;

/**
 * The library {@code check} of the workloads. It sees all the sites of one run, and outlives their
 * crashes.
 */
final class Oracle implements RunListener {
  static final Limits LIMITS = Limits.DEFAULT;

  final List<String> violations = new ArrayList<>();

  /** How long the run was while faults could strike. */
  Horizon length;

  private final Set<String> ran = new HashSet<>();
  private final Set<String> refused = new HashSet<>();
  private final Map<String, Site> begun = new HashMap<>();
  private final List<Site> sites = new ArrayList<>();
  private final List<Action> faults = new ArrayList<>();
  private final Library library = new Library("check", "");
  private final Run run;
  private final int nameServer;
  private long faultsEnd;
  private boolean calm;

  Oracle(Run run, int siteCount) {
    this.run = run.listener(this).chooser(this::untilCalm);
    this.nameServer = siteCount;
    library.action(
        "that", "(holds: Bool, otherwise: Text): Ok", "", a -> expect(a.bool(0), a.string(1)));
    library.action("began", "(id: Text): Ok", "", a -> begun.put(a.string(0), a.site()));
    library.action(
        "ran",
        "(id: Text): Ok",
        "",
        a -> expect(ran.add(a.string(0)), a.string(0) + " has run twice"));
    library.procedure("hasRun", "(id: Text): Bool", "", a -> ran.contains(a.string(0)));
    library.action("neverRuns", "(id: Text): Ok", "", a -> refused.add(a.string(0)));
    library.procedure("struck", "(): Bool", "", a -> !faults.isEmpty());
    library.procedure(
        "crashed",
        "(): Bool",
        "",
        a -> faults.stream().anyMatch(fault -> kills(fault) && fault.site() != nameServer));
    library.procedure("harsh", "(): Bool", "", a -> !onlyShortCuts());
    library.procedure(
        "namesMayLapse",
        "(): Bool",
        "",
        a ->
            !onlyShortCuts()
                && !faults.stream().allMatch(fault -> kills(fault) && fault.site() == nameServer));
    library.procedure("calm", "(): Bool", "", a -> calmDown());
    library.action("drop", "(o: Top): Ok", "", a -> collector(a.site()).drop(a.get(0)));
    library.action("dropAll", "(): Ok", "", a -> live().forEach(site -> collector(site).dropAll()));
    library.procedure("leftOver", "(): Text", "", a -> leftOver());
  }

  private void expect(boolean holds, String otherwise) {
    if (!holds) {
      violations.add(otherwise);
    }
  }

  private static boolean kills(Action fault) {
    return fault.kind() == Action.Kind.CRASH || fault.kind() == Action.Kind.RESTART;
  }

  private boolean onlyShortCuts() {
    return faults.stream().noneMatch(Oracle::kills)
        && faults.stream().mapToLong(Action::nanos).sum() < LIMITS.failureTime().toNanos() * 0.7;
  }

  private boolean calmDown() {
    length = calm ? length : run.length();
    calm = true;
    return run.simulation.clock.now() >= faultsEnd;
  }

  private Chooser untilCalm(Chooser chooser) {
    return new Chooser() {
      @Override
      public Choice choose(List<Task> ready) {
        Choice choice = chooser.choose(ready);
        Action action = choice.action();
        if (action != null && action.isFault()) {
          if (calm) {
            return new Choice(choice.task(), null);
          }
          faults.add(action);
          faultsEnd = Math.max(faultsEnd, run.simulation.clock.now() + action.nanos());
        }
        return choice;
      }

      @Override
      public void starved(Task task) {
        chooser.starved(task);
      }
    };
  }

  private static SimulatedProcess process(Site site) {
    return (SimulatedProcess) site.platform();
  }

  private static Collector collector(Site site) {
    return site.attachment(Collector.class, Collector::new);
  }

  private List<Site> live() {
    return sites.stream().filter(site -> process(site).isAlive()).toList();
  }

  /** Each node has registered one object, and the driver's own thread is asking. */
  private String leftOver() {
    StringBuilder left = new StringBuilder();
    for (Site site : live()) {
      SiteStatus status = site.network().status();
      int own = site.name().equals("driver") ? 1 : 0;
      if (status.exports() != 1 - own
          || status.threads().size() != own
          || !status.peers().isEmpty()) {
        left.append(
            site.name()
                + " is left with "
                + status.exports()
                + " exports, "
                + status.threads()
                + " "
                + status.peers()
                + "; ");
      }
    }
    begun.forEach(
        (id, site) ->
            left.append(
                ran.contains(id) || !process(site).isAlive() ? "" : id + " was left half done; "));
    return left.toString();
  }

  /** Runs it, and says what went wrong. */
  List<String> judge() {
    RunResult result = run.stopAtFinding().execute();
    if (result.finding() != null) {
      violations.add(result.finding().report());
    }
    refused.stream()
        .filter(ran::contains)
        .forEach(id -> violations.add(id + " has run, though said to have never run"));
    return violations;
  }

  int faultCount() {
    return faults.size();
  }

  @Override
  public void preparing(SiteOptions options) {
    options.library(library);
  }

  @Override
  public void started(TopLevel topLevel) {
    sites.add(topLevel.site());
  }
}
