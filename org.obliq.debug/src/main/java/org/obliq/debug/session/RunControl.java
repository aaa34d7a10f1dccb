package org.obliq.debug.session;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.AgentProtocol.Step;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.SessionProtocol;

/** Stops threads and lets them go: one by one, or all together. */
final class RunControl {
  private final Sites sites;
  private final ThreadTable threads;
  private final ListenerQueue events;
  private final Object sending = new Object();

  /** In a simulated run, threads stop together by themselves. */
  volatile boolean simulated;

  /** Whether real sites are frozen at each stop. */
  volatile boolean allStop;

  /** Changed under this object's lock. */
  private volatile boolean frozen;

  RunControl(Sites sites, ThreadTable threads, ListenerQueue events) {
    this.sites = sites;
    this.threads = threads;
    this.events = events;
  }

  /**
   * Called on a connection's thread. The listener hears of the stop once the others have halted.
   */
  void stopped(AgentLink link, SessionProtocol.Stopped stopped) {
    synchronized (threads) {
      Stop stop = threads.stopped(link, stopped);
      if (simulated) {
        threads.halt();
      }
      events.post(
          listener -> {
            freezeFor(stop);
            listener.stopped(stop);
          });
    }
  }

  @SuppressWarnings("ReferenceEquality") // A thread may stop twice in the same way.
  private void freezeFor(Stop stop) {
    if (allStop && !simulated) {
      synchronized (this) {
        if (threads.stopOf(stop.thread()) == stop) {
          freeze();
        }
      }
    }
  }

  synchronized void freeze() {
    if (!frozen) {
      frozen = true;
      sites.askAll(this::tellFreeze);
      threads.halt();
    }
  }

  private CompletableFuture<Void> tellFreeze(AgentLink link) {
    synchronized (sending) {
      return link.send(agent -> agent.freeze(new AgentProtocol.Freeze(frozen)));
    }
  }

  /** Lets a stopped thread go, once every site knows where it is to stop next. */
  void resume(int id, @Nullable Step step, boolean othersToo) {
    if (othersToo || simulated || allStop || frozen) {
      resumeAll(id, step);
    } else {
      release(List.of(threads.letGo(id, step)));
    }
  }

  private synchronized void resumeAll(int id, @Nullable Step step) {
    if (step != null && threads.stopOf(id) == null) {
      throw new DebugException("thread " + id + " is not stopped");
    }
    threads.requireStopped();
    release(threads.letAllGo(id, step));
    if (frozen) {
      frozen = false;
      sites.askAll(this::tellFreeze);
    }
  }

  private void release(List<ThreadTable.Release> releases) {
    releases.forEach(release -> sites.askAll(link -> tell(link, release.key())));
    for (ThreadTable.Release release : releases) {
      for (AgentLink link : release.holders()) {
        CompletableFuture<?> unused =
            link.send(agent -> agent.resume(new AgentProtocol.ThreadId(release.key())));
      }
    }
  }

  void pause(int id) {
    if (threads.pause(id)) {
      String key = threads.key(id);
      sites.askAll(link -> tell(link, key));
    }
  }

  /**
   * An agent no longer keeps the thread. The others may still have the step that led to the stop.
   */
  void escaped(AgentLink link, String key) {
    if (threads.escaped(link, key)) {
      for (AgentLink other : sites.live()) {
        CompletableFuture<?> unused = tell(other, key);
      }
    }
  }

  void lost(AgentLink link) {
    threads.heldBy(link).forEach(key -> escaped(link, key));
    threads.siteGone();
  }

  /** Sends a thread's step as it is now, so that the last one sent is the right one. */
  private CompletableFuture<Void> tell(AgentLink link, String key) {
    synchronized (sending) {
      return link.send(
          agent ->
              agent.expect(
                  new AgentProtocol.Expectation(
                      key, threads.stepOf(key), !threads.isAnyStopped())));
    }
  }

  /** Brings a site that joins up to date. */
  void prepare(AgentLink link) {
    threads.stepping().forEach(key -> link.await(tell(link, key)));
    if (frozen) {
      CompletableFuture<?> unused = tellFreeze(link);
    }
  }
}
