package org.obliq.ui.debug;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.core.resources.IMarkerDelta;
import org.eclipse.debug.core.DebugEvent;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.model.IBreakpoint;
import org.eclipse.debug.core.model.IDebugTarget;
import org.eclipse.debug.core.model.IMemoryBlock;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.debug.core.model.IThread;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.session.Breakpoint;
import org.obliq.debug.session.Deadlock;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.SessionListener;
import org.obliq.debug.session.Stop;
import org.obliq.ui.breakpoints.ObliqBreakpoint;

/** All the sites of one session, as one program with one set of threads. */
public class ObliqTarget extends Element implements IDebugTarget, SessionListener {
  private final ILaunch launch;
  private final boolean attached;
  private final DebugSession session;
  private final InstalledBreakpoints breakpoints;
  private final Map<Integer, ThreadElement> threads =
      new java.util.concurrent.ConcurrentSkipListMap<>();
  private final List<String> sites = new CopyOnWriteArrayList<>();
  private final AtomicInteger epoch = new AtomicInteger();
  private final StepKeys keys = new StepKeys();
  private volatile boolean shown;
  private volatile boolean ended;

  public ObliqTarget(ILaunch launch, boolean attached) {
    super(null);
    this.launch = launch;
    this.attached = attached;
    this.session = new DebugSession(new org.obliq.dsl.lowering.XtextParser(), this);
    this.breakpoints = new InstalledBreakpoints(session);
  }

  /** Sets the breakpoints and appears in the Debug view. A plain run does without. */
  public void begin() {
    breakpoints.start();
    keys.start();
    shown = true;
    launch.addDebugTarget(this);
    fireCreationEvent();
  }

  public DebugSession session() {
    return session;
  }

  /** Changes whenever values may have, so that what was read before is read again. */
  int epoch() {
    return epoch.get();
  }

  void valuesChanged() {
    epoch.incrementAndGet();
  }

  /** The sites in the order in which they joined, those that have ended too. */
  public List<String> sites() {
    return Collections.unmodifiableList(sites);
  }

  void updateBreakpoints() {
    breakpoints.update();
  }

  boolean hasEnded() {
    return ended;
  }

  IBreakpoint[] breakpointsOf(Stop stop) {
    return breakpoints.withIds(stop.breakpoints());
  }

  @Override
  public void siteJoined(String site) {
    sites.add(site);
    fireChangeEvent(DebugEvent.STATE);
  }

  @Override
  public void siteEnded(String site, String how) {
    // A launched site's process shows its end itself.
    if (attached) {
      notice("The site " + site + " " + how + ".");
    }
  }

  @Override
  public void threadStarted(int id, String name) {
    ThreadElement thread = new ThreadElement(this, id, name);
    threads.put(id, thread);
    thread.fireCreationEvent();
  }

  @Override
  public void threadEnded(int id) {
    ThreadElement thread = threads.remove(id);
    if (thread != null) {
      thread.ended();
    }
  }

  @Override
  public void stopped(Stop stop) {
    valuesChanged();
    ThreadElement thread = threads.get(stop.thread());
    List<ThreadElement> others =
        session.stopsTogether()
            ? threads.values().stream()
                .filter(other -> other != thread && !other.isSuspended())
                .toList()
            : List.of();
    others.forEach(ThreadElement::dropFrames);
    if (thread != null) {
      thread.stopped(stop);
    }
    others.forEach(this::halt);
  }

  private void halt(ThreadElement thread) {
    Stop stop = session.stopOf(thread.id());
    if (stop != null) {
      thread.halted(stop);
    }
  }

  @Override
  public void breakpointChanged(Breakpoint breakpoint) {
    breakpoints.report(breakpoint);
  }

  @Override
  public void resumed(int id, boolean asked) {
    ThreadElement thread = threads.get(id);
    if (thread != null && (!asked || thread.isSuspended())) {
      thread.running(DebugEvent.UNSPECIFIED);
    }
  }

  @Override
  public void logged(String site, String message, @Nullable Place place) {
    notice("[" + site + "] " + message);
  }

  @Override
  public void notice(String message) {
    Notices.print(message);
  }

  @Override
  public void deadlock(Deadlock deadlock) {
    notice(deadlock.describe());
    fireChangeEvent(DebugEvent.STATE);
  }

  @Override
  public void ended(int status) {
    ended = true;
    breakpoints.stop();
    keys.stop();
    List.copyOf(threads.keySet()).forEach(this::threadEnded);
    if (shown) {
      fireTerminateEvent();
    }
  }

  @Override
  public IDebugTarget getDebugTarget() {
    return this;
  }

  @Override
  public ILaunch getLaunch() {
    return launch;
  }

  @Override
  public String getName() {
    return "Obliq sites" + (sites.isEmpty() ? "" : ": " + String.join(", ", sites));
  }

  @Override
  public @Nullable IProcess getProcess() {
    return null;
  }

  @Override
  public IThread[] getThreads() {
    return threads.values().toArray(IThread[]::new);
  }

  @Override
  public boolean hasThreads() {
    return !threads.isEmpty();
  }

  @Override
  public boolean canResume() {
    return threads.values().stream().anyMatch(ThreadElement::canResume);
  }

  @Override
  public boolean canSuspend() {
    return threads.values().stream().anyMatch(ThreadElement::canSuspend);
  }

  @Override
  public boolean isSuspended() {
    return false;
  }

  @Override
  public void resume() {
    threads.values().stream()
        .filter(ThreadElement::canResume)
        .limit(session.stopsTogether() ? 1 : Long.MAX_VALUE)
        .toList()
        .forEach(ThreadElement::resume);
  }

  @Override
  public void suspend() {
    session.pauseAll();
  }

  /** Sites that were only attached to are not the debugger's to end. */
  @Override
  public boolean canTerminate() {
    return !attached && !ended;
  }

  @Override
  public boolean canDisconnect() {
    return attached && !ended;
  }

  @Override
  public void disconnect() {
    session.close();
  }

  @Override
  public boolean isDisconnected() {
    return attached && ended;
  }

  @Override
  public boolean supportsBreakpoint(IBreakpoint breakpoint) {
    return breakpoint instanceof ObliqBreakpoint;
  }

  /** Only Run to Line calls this and the next; the manager's breakpoints are followed apart. */
  @Override
  public void breakpointAdded(IBreakpoint breakpoint) {
    breakpoints.runTo((ObliqBreakpoint) breakpoint);
  }

  @Override
  public void breakpointRemoved(IBreakpoint breakpoint, IMarkerDelta delta) {
    breakpoints.runTo(null);
  }

  @Override
  public void breakpointChanged(IBreakpoint breakpoint, IMarkerDelta delta) {}

  @Override
  public boolean supportsStorageRetrieval() {
    return false;
  }

  @Override
  public @Nullable IMemoryBlock getMemoryBlock(long start, long length) {
    return null;
  }
}
