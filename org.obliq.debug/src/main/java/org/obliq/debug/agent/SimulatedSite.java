package org.obliq.debug.agent;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.runtime.Site;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.platform.simulated.SimulatedProcess;
import org.obliq.runtime.toplevel.TopLevel;

/** One life of a site in one run, with what debugs it. */
final class SimulatedSite {
  final Agent agent;
  final Site site;
  final Conditions conditions;

  /** Its place among the run's starts, which is the same in every run. */
  final int number;

  /** The statements that have run here. */
  final List<StatementNotes> statements = new ArrayList<>();

  private final TopLevel topLevel;
  private final Scopes scopes;
  private @Nullable Inspector inspector;

  SimulatedSite(Agent agent, TopLevel topLevel, int number) {
    this.agent = agent;
    this.topLevel = topLevel;
    this.site = topLevel.site();
    this.number = number;
    this.scopes = new Scopes(site, topLevel::bindings);
    this.conditions = new Conditions(site, scopes, agent.tracker.timeline);
  }

  boolean isLive() {
    return process().isAlive() && !site.isClosed();
  }

  SimulatedProcess process() {
    return (SimulatedProcess) site.platform();
  }

  /** Opens its agent to the session, and gives the address. */
  String listen() {
    try {
      return agent.listen(site, topLevel::bindings, new Address(Address.LOOPBACK, 0)).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** For errands that are done again. */
  Inspector inspector() {
    if (inspector == null) {
      inspector = new Inspector(site, SiteRef.of(site.network().self()), agent.tracker, scopes);
    }
    return inspector;
  }

  /** Says nothing more to the session. */
  void silence() {
    agent.tracker.control = null;
    agent.close();
  }
}
