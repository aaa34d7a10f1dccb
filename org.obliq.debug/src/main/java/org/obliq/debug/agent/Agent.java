package org.obliq.debug.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.Channel;
import org.obliq.debug.protocol.SessionProtocol;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.runtime.Site;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.net.NetworkOptions;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Listener;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.net.transport.Transport;
import org.obliq.runtime.platform.real.RealPlatform;
import org.obliq.runtime.thread.ObliqThread;

/**
 * Makes a site debuggable, or only traces it.
 *
 * <pre>{@code
 * Agent agent = new Agent();
 * Site site = new Site(options.debugHook(agent.hook()));
 * Address address = agent.listen(site, topLevel::bindings, new Address(Address.LOOPBACK, 0));
 * }</pre>
 */
public final class Agent implements AutoCloseable {
  private static final int MOST_CONNECTIONS = 8;

  final Tracker tracker;
  private final CompletableFuture<Boolean> started = new CompletableFuture<>();
  private @Nullable Listener listener;
  private @Nullable Channel<SessionProtocol> attached;
  private String sessionId = "";

  public Agent() {
    this(null);
  }

  Agent(@Nullable Timeline timeline) {
    this.tracker = new Tracker(timeline);
  }

  public DebugHook hook() {
    return tracker;
  }

  /** Writes every hop to a trace from now on. */
  public void trace(TraceFile file) {
    tracker.hops.trace = file;
  }

  /**
   * Accepts debuggers that know the site's secret, until the site ends.
   *
   * @param globals what the site's top level has defined
   * @return where a debugger reaches it
   */
  public synchronized Address listen(
      Site site, Supplier<Map<String, Object>> globals, Address wanted) throws IOException {
    NetworkOptions network = site.options().network();
    SiteRef self = SiteRef.of(site.network().self());
    Transport transport =
        RealPlatform.INSTANCE.transport(network.transportSettings(site.options().environment()));
    Listener bound;
    try {
      bound = transport.listen(wanted, AgentProtocol.NAME, Channel.quota(), MOST_CONNECTIONS);
    } catch (IOException e) {
      throw new IOException(
          "cannot listen for a debugger at " + wanted + ": " + Refusal.describe(e), e);
    }
    listener = bound;
    Address address =
        wanted.isWildcard()
            ? new Address(network.advertisedHost(), bound.address().port())
            : bound.address();
    tracker.address = address.toString();
    site.attachment(Agent.class, unused -> this);
    bound.start(caller -> serve(caller, site, self, new Scopes(site, globals)));
    return address;
  }

  /** Waits until a debugger has attached and set its breakpoints, or the site has ended. */
  public void awaitDebugger() {
    started.join();
  }

  /**
   * For a site that has run its program: waits while a debugger has one of its other threads
   * stopped. None stops after that.
   */
  public void awaitEnd(ObliqThread main) {
    Control control = tracker.control;
    if (control != null) {
      control.awaitEnd(main);
    }
  }

  private void serve(Listener.Caller caller, Site site, SiteRef self, Scopes scopes)
      throws IOException {
    Channel<SessionProtocol> channel =
        new Channel<>(caller.connection(), AgentProtocol.class, SessionProtocol.class);
    String refusal = admit(new String(caller.hello(), UTF_8), channel);
    if (refusal != null) {
      caller.connection().close(refusal);
      return;
    }
    Control control = new Control(site, tracker, scopes, channel);
    try {
      caller.welcome(new byte[0]);
      channel.serve(
          new AgentService(site, self, tracker, control, scopes, () -> started.complete(true)));
    } finally {
      channel.close();
      control.detach();
      dismiss();
    }
  }

  private synchronized @Nullable String admit(String session, Channel<SessionProtocol> channel) {
    if (attached != null) {
      return session.equals(sessionId)
          ? AgentProtocol.ATTACHED_ALREADY
          : "another debugger is attached to it";
    }
    attached = channel;
    sessionId = session;
    return null;
  }

  private synchronized void dismiss() {
    attached = null;
  }

  @Override
  public synchronized void close() {
    Control control = tracker.control;
    if (control != null) {
      control.session().closing();
    }
    if (listener != null) {
      listener.close();
    }
    started.complete(false);
  }
}
