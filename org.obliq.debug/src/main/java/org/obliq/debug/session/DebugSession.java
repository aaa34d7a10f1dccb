package org.obliq.debug.session;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.ConductorProtocol;
import org.obliq.debug.protocol.ConductorProtocol.Travel;
import org.obliq.debug.protocol.DataLocation;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Hop;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SessionProtocol;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.platform.real.Carriers;

/**
 * Debugs any number of sites as one program. The debug adapter, the terminal and Eclipse are all
 * built on this.
 *
 * <pre>{@code
 * DebugSession session = new DebugSession(parser, listener);
 * SourceFile server = session.sources().of(Path.of("server.obl"));
 * session.breakpoints().add(new Target.Line(server, 4, 0), BreakpointOptions.NONE);
 * session.launch(new Launch(obliq, List.of(Path.of("server.obl"), Path.of("client.obl"))));
 * // In the listener's stopped(stop):
 * StackFrame top = session.stack(stop.thread(), 20).frames().get(0);
 * Container locals = session.inspection().scopes(top).get(0);
 * List<Variable> variables = session.inspection().variables(locals, 0, 0);
 * session.step(stop.thread(), DebugSession.Stride.OUT);
 * }</pre>
 *
 * <p>Any thread may call it, but most methods wait for the sites, so not a UI thread. They throw
 * {@link DebugException}, whose message is for the user. Threads stop and resume one by one, unless
 * {@link #stopsTogether}.
 */
public final class DebugSession implements AutoCloseable {
  private static final long LOOK_EVERY_MILLIS = 250;

  /** How far a step goes. Each follows the thread to other sites, and yields to a breakpoint. */
  public enum Stride {
    IN,
    OVER,
    OUT
  }

  private final ListenerQueue events;
  private final Sites sites;
  private final Sources sources;
  private final Breakpoints breakpoints;
  private final ThreadTable threads;
  private final RunControl control;
  private final HopHistory hops;
  private final Hangs hangs;
  private final Stacks stacks;
  private final Inspection inspection;
  private final Deadlocks deadlocks;
  private final Object closing = new Object();
  private volatile @Nullable Launched launcher;

  /** Whether the session ends when nothing is left to attend to. */
  private volatile boolean launchIsOver;

  private volatile boolean attached;
  private volatile boolean closed;

  /** The parser places breakpoints and checks their conditions. */
  public DebugSession(Parser parser, SessionListener listener) {
    this.events = new ListenerQueue(listener);
    this.sites = new Sites(new Wiring(), events);
    this.sources = new Sources(sites, parser);
    this.breakpoints = new Breakpoints(sites, sources, parser, events);
    this.threads = new ThreadTable(sites, events);
    this.stacks = new Stacks(sites, threads);
    this.control = new RunControl(sites, threads, events);
    this.hops = new HopHistory(sites, threads);
    this.hangs = new Hangs(sites, threads, events);
    this.inspection = new Inspection(sites, threads, parser);
    this.deadlocks = new Deadlocks(threads, events);
    Carriers.background("obliq-debug-watch", this::watch);
  }

  /**
   * Checks a launch and starts it, without waiting. The session ends with the last site, or later
   * if a thread is then stopped.
   */
  public void launch(Launch launch) throws IOException {
    prepare(launch).run();
  }

  /** Checks a launch, which starts when the result is run: for setting breakpoints in between. */
  public Runnable prepare(Launch launch) throws IOException {
    synchronized (closing) {
      if (closed || launcher != null) {
        throw new IOException("a session can launch only once");
      }
      launch.check();
      Launched prepared =
          launch.isSimulated()
              ? new SimulatedLaunch(launch, sites, threads, breakpoints, hops, events)
              : new Launcher(launch, sites, events);
      control.simulated = launch.isSimulated();
      launcher = prepared;
      launch.programs.forEach(program -> breakpoints.foresee(launch.folder.resolve(program)));
      return () ->
          Carriers.background(
              "obliq-debug-launch",
              () -> {
                try {
                  prepared.run();
                } finally {
                  launchIsOver = true;
                }
              });
    }
  }

  /**
   * Joins running sites by their agents' addresses. Those that their threads reach follow by
   * themselves. Unless it has launched sites, the session ends when none is left.
   */
  public void attach(List<Address> agents, Credentials credentials) throws IOException {
    prepare(agents, credentials).run();
  }

  /** Connects to the agents. Sites that wait for a debugger go on when the result is run. */
  public Runnable prepare(List<Address> agents, Credentials credentials) throws IOException {
    for (Address agent : agents) {
      sites.connect(agent, credentials, false);
    }
    return () -> {
      sites.live().stream()
          .filter(link -> !link.launched)
          .forEach(link -> sites.start(link, Sites.RUNNING));
      attached = true;
    };
  }

  /** Reads {@code HOST:PORT}, or a port of loopback alone. */
  public static Address agentAddress(String text) {
    try {
      Address address = Address.parse(text.matches("[0-9]+") ? ":" + text : text, 0);
      if (address.port() != 0) {
        return address;
      }
    } catch (IllegalArgumentException ignored) {
      // The message below says what is wanted.
    }
    throw new DebugException("'" + text + "' is not of the form HOST:PORT");
  }

  public Breakpoints breakpoints() {
    return breakpoints;
  }

  public Sources sources() {
    return sources;
  }

  public Inspection inspection() {
    return inspection;
  }

  /** The sites being debugged, in the order in which they joined. */
  public List<SiteRef> sites() {
    return sites.live().stream().map(AgentLink::site).toList();
  }

  public List<ThreadInfo> threads() {
    return threads.refresh();
  }

  /** At most so many of the innermost frames of a thread that is stopped or blocked. */
  public CallStack stack(int thread, int limit) {
    return stack(thread, 0, limit);
  }

  /** Likewise, after so many that are left out. */
  public CallStack stack(int thread, int start, int limit) {
    return stacks.stack(thread, start, limit);
  }

  /** A thread's hops so far, oldest first. Each site keeps its latest 20,000. */
  public List<Hop> hops(int thread) {
    return route(thread).past();
  }

  public Route route(int thread) {
    return hops.route(thread, isSimulated());
  }

  /** The deadlocks that there are now. */
  public List<Deadlock> deadlocks() {
    return deadlocks.current();
  }

  /** Why a thread is stopped, or null when it runs. */
  public @Nullable Stop stopOf(int thread) {
    return threads.stopOf(thread);
  }

  /** In all-stop mode, a stop halts every thread at every site, and they all go on together. */
  public void setAllStop(boolean allStop) {
    control.allStop = allStop;
    if (allStop && !isSimulated() && threads.isAnyStopped()) {
      control.freeze();
    }
  }

  public boolean stopsTogether() {
    return control.allStop || isSimulated();
  }

  public boolean isAnyStepping() {
    return threads.stepping().size() > threads.pausing().size();
  }

  /** How many threads are stopped. */
  public int stoppedThreads() {
    return threads.stoppedCount();
  }

  public void resume(int thread) {
    control.resume(thread, null, false);
  }

  public void resumeAll() {
    control.resume(0, null, true);
  }

  /** Resumes a thread until it comes to another line. */
  public void step(int thread, Stride stride) {
    step(thread, stride, false);
  }

  /** With {@code byStatement}, another statement on the same line ends the step too. */
  public void step(int thread, Stride stride, boolean byStatement) {
    step(thread, stride, byStatement, false);
  }

  /** With {@code othersToo}, all other stopped threads are resumed. */
  public void step(int thread, Stride stride, boolean byStatement, boolean othersToo) {
    control.resume(
        thread,
        stacks.step(thread, AgentProtocol.Step.Kind.valueOf(stride.name()), byStatement),
        othersToo);
  }

  /** Resumes a frame's thread until that frame has returned, however many are above it. */
  public void stepOut(StackFrame frame) {
    stepFrom(frame, AgentProtocol.Step.Kind.OUT, null);
  }

  /** Resumes a frame's thread until that frame comes to another line. */
  public void stepOver(StackFrame frame) {
    stepFrom(frame, AgentProtocol.Step.Kind.OVER, null);
  }

  /**
   * Resumes a frame's thread up to a line, or with none up to a later line of the frame, unless the
   * frame returns first.
   */
  public void stepUntil(StackFrame frame, Target.@Nullable Line line) {
    stepFrom(
        frame, AgentProtocol.Step.Kind.UNTIL, line == null ? null : sources.land(line, Set.of()));
  }

  private void stepFrom(StackFrame frame, AgentProtocol.Step.Kind kind, @Nullable Place to) {
    Place at = frame.place();
    control.resume(
        frame.thread(),
        new AgentProtocol.Step(kind, frame.level(), frame.depth(), at == null ? 0 : at.line(), to),
        false);
  }

  /** Whether the launch has a seed, so that all threads stop together, and can go backwards. */
  public boolean isSimulated() {
    return launcher instanceof SimulatedLaunch;
  }

  /**
   * Goes back to a thread's previous line, or to a later breakpoint. The stop is reported as an
   * event.
   */
  public void stepBack(int thread, Stride stride, boolean byStatement) {
    SimulatedLaunch simulated = simulated();
    AgentProtocol.Step from = stacks.step(thread, AgentProtocol.Step.Kind.OVER, byStatement);
    AgentProtocol.FrameId frame =
        new AgentProtocol.FrameId(threads.key(thread), from.level(), from.depth());
    travel(simulated, Travel.Kind.valueOf(stride.name()), frame, byStatement, null);
  }

  /** Goes back to where a frame was called. */
  public void stepBackOut(StackFrame frame) {
    travel(
        simulated(),
        Travel.Kind.OUT,
        new AgentProtocol.FrameId(threads.key(frame.thread()), frame.level(), frame.depth()),
        false,
        null);
  }

  /** Goes back to the latest hit of a breakpoint, or else to the start. */
  public void reverseContinue() {
    travel(simulated(), Travel.Kind.CONTINUE, null, false, null);
  }

  /**
   * Goes back to just after the last write to a variable or field. See {@link Variable#location}.
   */
  public void backToWrite(DataLocation location) {
    travel(simulated(), Travel.Kind.WRITE, null, false, location);
  }

  /** Goes to the {@link Hop#moment} of a hop, back or ahead. No breakpoint stops it on the way. */
  public void goTo(long moment) {
    if (moment < 1) {
      throw new DebugException("moments count from 1");
    }
    simulated()
        .ask(
            conductor ->
                conductor.travel(
                    new Travel(Travel.Kind.MOMENT, null, false, null, List.of(), moment)));
  }

  private SimulatedLaunch simulated() {
    if (launcher instanceof SimulatedLaunch simulated) {
      threads.requireStopped();
      return simulated;
    }
    throw new DebugException("only a simulated run can go backwards; launch it with a seed");
  }

  private void travel(
      SimulatedLaunch simulated,
      Travel.Kind kind,
      AgentProtocol.@Nullable FrameId from,
      boolean byStatement,
      @Nullable DataLocation data) {
    simulated.ask(
        conductor ->
            conductor.travel(new Travel(kind, from, byStatement, data, breakpoints.watches(), 0)));
  }

  /** Stops a thread wherever it is, even while it is blocked. The stop is reported as an event. */
  public void pause(int thread) {
    if (launcher instanceof SimulatedLaunch simulated) {
      if (threads.stopOf(thread) == null) {
        simulated.ask(ConductorProtocol::pause);
      }
      return;
    }
    control.pause(thread);
    stacks.holdIfBlocked(threads.key(thread));
  }

  /** Pauses every thread that runs. False if there is none. */
  public boolean pauseAll() {
    boolean any = false;
    for (ThreadInfo thread : threads()) {
      try {
        if (thread.stop() == null && !(any && stopsTogether())) {
          pause(thread.id());
          any = true;
        }
      } catch (DebugException ignored) {
        // It has just ended.
      }
    }
    return any;
  }

  private void watch() {
    while (!closed) {
      Carriers.sleep(LOOK_EVERY_MILLIS);
      try {
        if (!threads.strays().isEmpty()) {
          threads.refresh();
        }
        if (launcher != null
            ? launchIsOver && threads.attended().isEmpty()
            : attached && sites.live().isEmpty()) {
          close();
        }
        if (!isSimulated()) {
          threads.pausing().forEach(stacks::holdIfBlocked);
          deadlocks.look();
          Launched started = launcher;
          hangs.look(
              started == null
                  ? Hangs.World.UNKNOWN
                  : started.isPrivate() ? Hangs.World.PRIVATE : Hangs.World.PUBLIC);
        }
      } catch (DebugException ignored) {
        // A site or a thread ended meanwhile, which the next look takes into account.
      }
    }
  }

  /** Ends the sites that it launched, and lets the threads of the others run on. */
  @Override
  public void close() {
    synchronized (closing) {
      if (!closed) {
        closed = true;
        Launched started = launcher;
        int status = started == null ? 0 : started.close();
        sites.close();
        threads.siteGone();
        events.end(status);
      }
    }
  }

  private final class Wiring implements Sites.Host {
    @Override
    public SessionProtocol serviceFor(AgentLink link) {
      return new AgentListener(link, sites, threads, control, stacks, breakpoints, events);
    }

    @Override
    public void prepare(AgentLink link) {
      breakpoints.placeIn(link.ask(AgentProtocol::sources));
      link.await(breakpoints.configure(link));
      control.prepare(link);
    }

    @Override
    public void lost(AgentLink link) {
      if (!link.launched) {
        events.post(
            listener ->
                listener.siteEnded(link.site().name(), link.endedInOrder ? "ended" : "was lost"));
      }
      control.lost(link);
    }
  }
}
