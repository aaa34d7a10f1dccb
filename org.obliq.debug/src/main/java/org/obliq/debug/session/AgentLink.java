package org.obliq.debug.session;

import static java.util.Objects.requireNonNullElse;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.Channel;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.SessionProtocol;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Connection;

/** The connection to one site's agent. */
final class AgentLink {
  private static final long PATIENCE_SECONDS = 20;

  final Channel<AgentProtocol> channel;
  final boolean launched;
  volatile boolean endedInOrder;

  private final ListenerQueue events;
  private volatile SiteRef site;

  /** How many messages had come when a request last went unanswered. */
  private volatile long silentAt = -1;

  AgentLink(Connection connection, Address address, boolean launched, ListenerQueue events) {
    this.events = events;
    this.channel = new Channel<>(connection, SessionProtocol.class, AgentProtocol.class);
    this.launched = launched;
    this.site = new SiteRef("", "at " + address, "");
  }

  void identify() {
    site = ask(AgentProtocol::site);
  }

  SiteRef site() {
    return site;
  }

  <T> CompletableFuture<T> send(Function<AgentProtocol, CompletableFuture<T>> request) {
    return channel.ask(request);
  }

  <T> T ask(Function<AgentProtocol, CompletableFuture<T>> request) {
    return await(send(request));
  }

  boolean isSilent() {
    return silentAt == channel.received();
  }

  /** A frozen site costs its time-out once, and nothing more until it speaks again. */
  <T> T await(CompletableFuture<T> answer) {
    try {
      return answer.get(isSilent() ? 0 : PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw new DebugException(
          channel.isClosed()
              ? "the site " + site.name() + " has ended"
              : String.valueOf(requireNonNullElse(e.getCause(), e).getMessage()));
    } catch (TimeoutException e) {
      if (!isSilent()) {
        events.post(listener -> listener.notice("The site " + site.name() + " does not answer."));
      }
      silentAt = channel.received();
      throw new DebugException("the site " + site.name() + " does not answer");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new DebugException("interrupted");
    }
  }
}
