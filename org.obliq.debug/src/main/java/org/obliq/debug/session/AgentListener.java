package org.obliq.debug.session;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.SessionProtocol;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.debug.protocol.SourceFile;
import org.obliq.runtime.platform.real.Carriers;

/** Takes what one agent says. Nothing here may hold up the connection's thread. */
public final class AgentListener implements SessionProtocol {
  private final AgentLink link;
  private final Sites sites;
  private final ThreadTable threads;
  private final RunControl control;
  private final ListenerQueue events;
  private final Stacks stacks;
  private final Breakpoints breakpoints;

  AgentListener(
      AgentLink link,
      Sites sites,
      ThreadTable threads,
      RunControl control,
      Stacks stacks,
      Breakpoints breakpoints,
      ListenerQueue events) {
    this.control = control;
    this.events = events;
    this.link = link;
    this.sites = sites;
    this.threads = threads;
    this.stacks = stacks;
    this.breakpoints = breakpoints;
  }

  @Override
  public void began(Began thread) {
    threads.began(link, thread);
  }

  @Override
  public void ended(AgentProtocol.ThreadId thread) {
    threads.ended(thread.thread());
  }

  @Override
  public void stopped(Stopped stopped) {
    breakpoints.stopAtAll();
    control.stopped(link, stopped);
  }

  @Override
  public void escaped(AgentProtocol.ThreadId thread) {
    control.escaped(link, thread.thread());
  }

  @Override
  public void closing() {
    link.endedInOrder = true;
  }

  @Override
  public CompletableFuture<Boolean> hit(Hit hit) {
    return completedFuture(breakpoints.hit(link.site().name(), hit));
  }

  @Override
  public CompletableFuture<Void> reached(SiteRef site) {
    return CompletableFuture.runAsync(() -> sites.join(site, link), AgentListener::apart);
  }

  @Override
  public CompletableFuture<Boolean> trapped(AgentProtocol.TrapQuery query) {
    return CompletableFuture.supplyAsync(
        () -> {
          stacks.joinAlong(query.thread());
          return sites.askAll(other -> other.send(agent -> agent.traps(query))).containsValue(true);
        },
        AgentListener::apart);
  }

  @Override
  public CompletableFuture<Void> met(SourceFile source) {
    return CompletableFuture.runAsync(
        () -> breakpoints.placeIn(List.of(source)), AgentListener::apart);
  }

  @Override
  public CompletableFuture<Void> ending(Ending ending) {
    Set<String> keys = Set.copyOf(ending.threads());
    if (threads.attended().stream().anyMatch(keys::contains)) {
      events.post(
          listener ->
              listener.notice(
                  "The site "
                      + link.site().name()
                      + " has run its program. It ends when its stopped threads go on."));
    }
    return CompletableFuture.runAsync(
        () -> {
          try {
            threads.awaitUnattended(keys, link);
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        },
        AgentListener::apart);
  }

  private static void apart(Runnable task) {
    Carriers.background("obliq-debug-answer", task);
  }
}
