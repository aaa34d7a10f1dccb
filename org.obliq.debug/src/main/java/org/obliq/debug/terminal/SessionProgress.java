package org.obliq.debug.terminal;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.StopReason;
import org.obliq.debug.session.Breakpoint;
import org.obliq.debug.session.Deadlock;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.OutputTags;
import org.obliq.debug.session.SessionListener;
import org.obliq.debug.session.Stop;
import org.obliq.runtime.code.Parser;

/** One session, from its first breakpoint to its end, and what it has reported. */
final class SessionProgress implements SessionListener {
  /** A thread's stop, a thread's end, or with neither the end of the wait. */
  record News(@Nullable Stop stop, int endedThread) {}

  final DebugSession session;
  final BlockingQueue<News> news = new LinkedBlockingQueue<>();
  final CompletableFuture<Integer> status = new CompletableFuture<>();
  volatile boolean awaited;
  volatile int stepping;
  volatile Consumer<Breakpoint> onBreakpointChanged = breakpoint -> {};

  /** The process that has the standard input, or null if the run has ended without it. */
  final CompletableFuture<@Nullable Process> last = new CompletableFuture<>();

  private final int processes;
  private int started;

  private final Screen screen;
  private final OutputTags tags = new OutputTags();

  SessionProgress(Parser parser, Screen screen, List<Path> programs) {
    this.screen = screen;
    this.processes = programs.size();
    this.session = new DebugSession(parser, this);
    programs.forEach(session.breakpoints()::foresee);
  }

  /** Whether a stop is no reason to leave the thread that is stepping. */
  boolean keepsFocusFrom(Stop stop) {
    return stepping > 0 && stop.thread() != stepping && !session.stopsTogether();
  }

  void say(String line) {
    screen.print(tags.interrupt() + line + "\n", false);
  }

  @Override
  public void processStarted(String site, Process process) {
    if (++started == processes || session.isSimulated()) {
      last.complete(process);
    }
  }

  @Override
  public void breakpointChanged(Breakpoint breakpoint) {
    onBreakpointChanged.accept(breakpoint);
  }

  @Override
  public void output(String site, boolean error, String text) {
    screen.print(tags.tag(site, text), error);
  }

  @Override
  public void logged(String site, String message, @Nullable Place place) {
    screen.print(tags.interrupt() + tags.tag(site, message + "\n"), false);
  }

  @Override
  public void notice(String message) {
    say(message);
  }

  @Override
  public void siteEnded(String site, String how) {
    say("The site " + site + " " + how + ".");
  }

  @Override
  public void deadlock(Deadlock deadlock) {
    say(deadlock.describe());
  }

  @Override
  public void stopped(Stop stop) {
    if ((!awaited || keepsFocusFrom(stop))
        && stop.reason() != StopReason.PAUSE
        && !stop.reason().isStuck()) {
      say("Thread " + stop.thread() + " has stopped at the site " + stop.site() + ".");
    }
    news.add(new News(stop, 0));
  }

  @Override
  public void threadEnded(int thread) {
    if (thread == stepping) {
      news.add(new News(null, thread));
    }
  }

  @Override
  public void ended(int exit) {
    say(
        started == 0
            ? "Detached."
            : "The program has ended" + (exit == 0 ? "." : " with status " + exit + "."));
    last.complete(null);
    status.complete(exit);
    news.add(new News(null, 0));
  }
}
