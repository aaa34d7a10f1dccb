package org.obliq.debug.session;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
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
  private final HopHistory hops;
  private final ListenerQueue events;
  private final Credentials credentials;
  private CompletableFuture<?> read = CompletableFuture.completedFuture(null);
  private @Nullable Process process;
  private volatile @Nullable Channel<ConductorProtocol> channel;
  private boolean closed;
  private volatile boolean failed;

  SimulatedLaunch(
      Launch launch,
      Sites sites,
      ThreadTable threads,
      Breakpoints breakpoints,
      HopHistory hops,
      ListenerQueue events)
      throws IOException {
    this.hops = hops;
    try {
      if (launch.seed != null) {
        Seed unused = Seed.parse(launch.seed);
      }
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
      Exploration found =
          launch.seed != null ? new Exploration(launch.seed, List.of(), "") : explore();
      String seed = found.seed();
      if (seed == null) {
        return;
      }
      started = start(seed, found.flags(), announcements.getLocalPort());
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
      if (!isClosed() && (started == null || started.isAlive())) {
        failed = true;
        events.post(listener -> listener.notice("The launch failed: " + FileProblems.describe(e)));
      }
    } finally {
      threads.endAll();
    }
  }

  private Exploration explore() throws IOException {
    events.post(listener -> listener.notice("Looking for a run that fails."));
    Exploration found =
        Exploration.of(
            start(
                launch
                    .builder(launch.simulating("explore", "--format=json"))
                    .redirectErrorStream(true),
                true));
    events.post(listener -> listener.notice(found.report()));
    if (launch.debug) {
      breakpoints.stopAtFailureOnly();
    }
    return found;
  }

  private synchronized boolean isClosed() {
    return closed;
  }

  private synchronized Process start(ProcessBuilder builder, boolean unattended)
      throws IOException {
    if (closed) {
      throw new IOException("the session has ended");
    }
    Process started = builder.start();
    process = started;
    launch.feed(started);
    if (unattended && launch.input == null) {
      started.getOutputStream().close();
    }
    return started;
  }

  private synchronized Process start(String seed, List<String> flags, int port) throws IOException {
    List<String> words = launch.simulating("up", "--seed=" + seed, "--debug-announce=" + port);
    if (launch.flags.stream().noneMatch(flag -> flag.startsWith("--max-steps"))) {
      words.addAll(1, flags);
    }
    Process started = start(launch.builder(words), launch.seed == null);
    String name = "seed " + seed;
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
    events.post(listener -> listener.notice(threads.translate(news.text())));
  }

  @Override
  public void branched(Moment moment) {
    breakpoints.forgetHitsAfter(moment.moment());
    hops.forget();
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
      return failed ? 1 : 0;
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
