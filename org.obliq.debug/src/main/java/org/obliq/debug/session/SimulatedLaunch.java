package org.obliq.debug.session;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.Channel;
import org.obliq.debug.protocol.ConductorProtocol;
import org.obliq.debug.protocol.DebugException;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.platform.real.WebSocketTransport;
import org.obliq.runtime.simulation.schedule.Seed;

/** The one process of a launch with a seed, and the connection to its conductor. */
public final class SimulatedLaunch implements Launched, ConductorProtocol.Audience {
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final long GRACE_SECONDS = 2;

  private final Launch launch;
  private final Sites sites;
  private final ThreadTable threads;
  private final Breakpoints breakpoints;
  private final ListenerQueue events;
  private final Credentials credentials;
  private CompletableFuture<?> read = CompletableFuture.completedFuture(null);
  private @Nullable Process process;
  private volatile @Nullable Channel<ConductorProtocol> channel;
  private boolean closed;

  SimulatedLaunch(
      Launch launch,
      Sites sites,
      ThreadTable threads,
      Breakpoints breakpoints,
      ListenerQueue events)
      throws IOException {
    try {
      Seed unused = Seed.parse(requireNonNull(launch.seed));
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
    this.launch = launch;
    this.sites = sites;
    this.threads = threads;
    this.breakpoints = breakpoints;
    this.events = events;
    this.credentials = launch.network.loadCredentials(launch.environment);
  }

  @Override
  public void run() {
    Process started = null;
    try (ServerSocket announcements = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      started = start(announcements.getLocalPort());
      Address address = Launched.announced(started, announcements);
      Connection connection =
          new WebSocketTransport(credentials, PATIENCE)
              .dial(address, ConductorProtocol.NAME, Channel.quota(), new byte[0])
              .connection();
      Channel<ConductorProtocol> opened =
          new Channel<>(connection, ConductorProtocol.Audience.class, ConductorProtocol.class);
      channel = opened;
      CompletableFuture<?> unused =
          opened
              .remote()
              .begin(
                  new ConductorProtocol.Begin(launch.debug, launch.stopOnEntry, launch.readOutput));
      opened.serve(this);
      started.onExit().join();
    } catch (IOException e) {
      // A process that has ended has said why itself.
      if (started == null || started.isAlive()) {
        events.post(listener -> listener.notice("The launch failed: " + FileProblems.describe(e)));
      }
    } finally {
      threads.endAll();
    }
  }

  private synchronized Process start(int port) throws IOException {
    if (closed) {
      throw new IOException("the session has ended");
    }
    List<String> words =
        new ArrayList<>(List.of("up", "--seed=" + launch.seed, "--debug-announce=" + port));
    words.addAll(launch.flags);
    launch.arguments.forEach(argument -> words.add("--arg=" + argument));
    words.add("--");
    launch.programs.forEach(program -> words.add(program.toString()));
    Process started = launch.builder(words).start();
    process = started;
    String name = "seed " + launch.seed;
    events.post(listener -> listener.processStarted(name, started));
    read = launch.readOutput ? Launched.follow(name, started, events) : read;
    return started;
  }

  void ask(Function<ConductorProtocol, CompletableFuture<Void>> request) {
    Channel<ConductorProtocol> open = channel;
    try {
      if (open == null) {
        throw new DebugException("the program has not started");
      }
      open.ask(request).join();
    } catch (CompletionException e) {
      throw new DebugException(
          String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()));
    }
  }

  @Override
  public void output(Output output) {
    events.postOutput(listener -> listener.output(output.site(), output.error(), output.text()));
  }

  @Override
  public void notice(News news) {
    events.post(listener -> listener.notice(news.text()));
  }

  @Override
  public void branched(Moment moment) {
    breakpoints.forgetHitsAfter(moment.moment());
    events.post(
        listener ->
            listener.notice(
                "The run has a new future from here, which is no longer that of its seed alone."));
  }

  @Override
  public CompletableFuture<Void> join(Join join) {
    return CompletableFuture.runAsync(
        () -> {
          try {
            for (String agent : join.agents()) {
              sites.attach(
                  Address.parse(agent, 0),
                  credentials,
                  new AgentProtocol.Start(join.stopOnEntry(), true));
            }
          } catch (IOException e) {
            events.post(listener -> listener.notice(FileProblems.describe(e)));
          }
          if (join.all()) {
            threads.rejoined();
          }
        },
        task -> Carriers.background("obliq-debug-join", task));
  }

  @Override
  public CompletableFuture<Void> leave() {
    threads.leaving();
    sites.forgetAll();
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public synchronized int close() {
    closed = true;
    Process started = process;
    Channel<ConductorProtocol> open = channel;
    if (started == null) {
      return 0;
    }
    boolean ended = !started.isAlive();
    if (open != null) {
      open.close();
    }
    List<ProcessHandle> offspring = started.descendants().toList();
    started
        .onExit()
        .completeOnTimeout(started, open == null ? 0 : GRACE_SECONDS, TimeUnit.SECONDS)
        .join();
    started.toHandle().destroyForcibly();
    offspring.forEach(ProcessHandle::destroyForcibly);
    started.onExit().join();
    read.completeOnTimeout(null, GRACE_SECONDS, TimeUnit.SECONDS).join();
    return ended && started.exitValue() != 0 ? 1 : 0;
  }
}
