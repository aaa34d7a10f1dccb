package org.obliq.debug.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.debug.protocol.StopReason;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.StackFrame;
import org.obliq.debug.session.Stop;
import org.obliq.debug.session.Target;
import org.obliq.debug.session.ThreadInfo;
import org.obliq.runtime.files.FileProblems;

/** Starts, resumes and steps. Each command waits for the next stop, so a script can follow it. */
final class RunCommands {
  private final Focus focus;
  private final Debuggee debuggee;
  private final BreakCommands breakpoints;
  private final Supplier<SessionProgress> newRun;

  /** Stops that the user has yet to be shown. */
  private final Deque<Stop> pending = new ArrayDeque<>();

  /** Lines for a last site that has not started yet wait here, in order. */
  private CompletableFuture<@Nullable Process> input = CompletableFuture.completedFuture(null);

  private final Runnable onShown;
  private boolean allStop;
  private @Nullable Runnable attaching;
  private volatile boolean started;

  RunCommands(
      Focus focus,
      Debuggee debuggee,
      BreakCommands breakpoints,
      Supplier<SessionProgress> newRun,
      Runnable onShown) {
    this.onShown = onShown;
    focus.run.onBreakpointChanged = breakpoints::changed;
    this.focus = focus;
    this.debuggee = debuggee;
    this.breakpoints = breakpoints;
    this.newRun = newRun;
  }

  /** Connects at once when attaching, so that a wrong address fails before the first command. */
  void connect() throws IOException {
    if (debuggee.programs().isEmpty()) {
      attaching = debuggee.prepare(focus.session(), false);
      focus.say(
          "Attached to "
              + focus.session().sites().stream()
                  .map(SiteRef::name)
                  .collect(Collectors.joining(", "))
              + ". Set breakpoints, then 'continue'.");
    }
  }

  /** Lets attached sites stop, and those that wait for a debugger run. */
  void finishAttaching() {
    if (attaching != null && !started) {
      started = true;
      attaching.run();
    }
  }

  void run(String text, boolean stopOnEntry) {
    if (attaching != null) {
      resume(text);
      return;
    }
    boolean background = inBackground(text);
    if (started) {
      kill();
      focus.run = newRun.get();
      focus.run.onBreakpointChanged = breakpoints::changed;
      focus.session().setAllStop(allStop);
      breakpoints.carryOver();
    }
    input = focus.run.last;
    try {
      Runnable launch = debuggee.prepare(focus.session(), stopOnEntry);
      started = true;
      await(launch, 0, background);
    } catch (IOException e) {
      throw new DebugException(FileProblems.describe(e));
    }
  }

  void allStop(String text) {
    if (!text.isEmpty() && !text.equals("on") && !text.equals("off")) {
      throw new DebugException("'all-stop' takes on or off");
    }
    allStop = text.isEmpty() ? allStop : text.equals("on");
    focus.session().setAllStop(allStop);
    focus.say(
        allStop
            ? "A stop halts all threads, and they go on together."
            : "Threads stop one by one.");
  }

  void kill() {
    if (started || attaching != null) {
      focus.session().close();
      focus.run.status.join();
    }
    pending.clear();
    focus.select(0, 0);
  }

  private static boolean inBackground(String text) {
    if (!text.isEmpty() && !text.equals("&")) {
      throw new DebugException(
          "this command takes nothing but '&'; programs get arguments through --arg");
    }
    return !text.isEmpty();
  }

  private void checkRunning() {
    if (focus.run.status.isDone() || !(started || attaching != null)) {
      throw new DebugException(
          "the program is not running" + (attaching == null ? "; 'run' starts it" : ""));
    }
  }

  /** Resumes every thread whose stop has been shown, or that a pause or a deadlock stopped. */
  void resume(String text) {
    checkRunning();
    boolean background = inBackground(text);
    collect();
    List<ThreadInfo> threads = focus.session().threads();
    if (!threads.isEmpty()
        && !focus.session().isSimulated()
        && threads.stream().allMatch(RunCommands::isStuck)) {
      throw new DebugException(
          focus.session().deadlocks().isEmpty()
              ? "every thread waits, and nothing can wake one"
              : "every thread is deadlocked");
    }
    pending.removeIf(stop -> !isCurrent(stop));
    if (focus.session().isSimulated()) {
      pending.clear();
    }
    if (focus.session().stopsTogether()) {
      await(
          () -> {
            finishAttaching();
            if (pending.isEmpty() && focus.session().stoppedThreads() > 0) {
              focus.session().resumeAll();
            }
          },
          0,
          background);
      return;
    }
    await(
        () -> {
          finishAttaching();
          threads.stream()
              .filter(
                  thread ->
                      thread.stop() != null
                          && !pending.contains(thread.stop())
                          && !isUnread(thread.id()))
              .forEach(thread -> focus.session().resume(thread.id()));
        },
        0,
        background);
  }

  private static boolean isStuck(ThreadInfo thread) {
    return thread.stop() != null && thread.stop().reason().isStuck() && !thread.waiting().isEmpty();
  }

  private boolean isUnread(int thread) {
    return focus.run.news.stream()
        .anyMatch(
            news ->
                news.stop() != null
                    && news.stop().thread() == thread
                    && !comesInGroups(news.stop()));
  }

  private static boolean comesInGroups(Stop stop) {
    return stop.reason() == StopReason.PAUSE || stop.reason().isStuck();
  }

  private int steppable() {
    checkRunning();
    int thread = focus.thread();
    Stop at = focus.session().stopOf(thread);
    if (at != null && at.reason() == StopReason.DEADLOCK) {
      throw new DebugException("thread " + thread + " is deadlocked");
    }
    return thread;
  }

  void until(Target.@Nullable Line line) {
    int thread = steppable();
    collect();
    await(() -> focus.session().stepUntil(focus.frame(), line), thread, false);
  }

  void step(String text, DebugSession.Stride stride) {
    int thread = steppable();
    for (int left = Focus.number(text, 1); left > 0; left--) {
      collect();
      Runnable step =
          stride == DebugSession.Stride.OUT
              ? () -> focus.session().stepOut(focus.frame())
              : () -> focus.session().step(thread, stride);
      Stop stop = await(step, thread, false);
      if (stop == null || stop.thread() != thread || stop.reason() != StopReason.STEP) {
        return;
      }
    }
  }

  void stepBack(String text, DebugSession.Stride stride) {
    for (int left = Focus.number(text, 1); left > 0; left--) {
      Stop stop =
          goBack(
              stride == DebugSession.Stride.OUT
                  ? () -> focus.session().stepBackOut(focus.frame())
                  : () -> focus.session().stepBack(focus.thread(), stride, false));
      if (stop == null || stop.reason() != StopReason.STEP) {
        return;
      }
    }
  }

  /** Sets out on a way back, and shows where it ends. */
  @Nullable Stop goBack(Runnable setOut) {
    checkRunning();
    collect();
    return await(setOut, -1, false);
  }

  /** Pauses all threads, and shows one. */
  void interrupt() {
    checkRunning();
    finishAttaching();
    collect();
    await(this::pauseAll, -1, false);
  }

  /** From any thread. With nothing to pause, it only ends the wait. */
  void pauseAll() {
    SessionProgress run = focus.run;
    if (!run.session.pauseAll() && run.awaited) {
      run.say("No thread is running.");
      run.news.add(new SessionProgress.News(null, 0));
    }
  }

  private void collect() {
    for (SessionProgress.News news = focus.run.news.poll();
        news != null;
        news = focus.run.news.poll()) {
      if (news.stop() != null && !comesInGroups(news.stop())) {
        pending.add(news.stop());
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // A thread may stop twice in the same way.
  private boolean isCurrent(Stop stop) {
    return focus.session().threads().stream().anyMatch(thread -> thread.stop() == stop);
  }

  /** Acts, and shows the next stop. Unless a thread is {@code stepping}, an older one will do. */
  private @Nullable Stop await(Runnable action, int stepping, boolean background) {
    SessionProgress run = focus.run;
    run.awaited = !background;
    run.stepping = stepping;
    try {
      action.run();
      Stop stop =
          background
              ? null
              : stepping == 0 && !pending.isEmpty() ? pending.remove() : nextStop(run);
      if (stop != null) {
        show(stop);
      } else if (run.status.isDone()) {
        focus.select(0, 0);
      }
      return stop;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    } finally {
      run.awaited = false;
    }
  }

  private @Nullable Stop nextStop(SessionProgress run) throws InterruptedException {
    while (!run.status.isDone()) {
      SessionProgress.News news = run.news.take();
      Stop stop = news.stop();
      if (stop != null) {
        if (run.keepsFocusFrom(stop)) {
          if (!comesInGroups(stop)) {
            pending.add(stop);
          }
        } else if (isCurrent(stop)) {
          return stop;
        }
      } else if (news.endedThread() == 0) {
        return null;
      } else if (run.session.threads().stream().anyMatch(thread -> thread.stop() != null)) {
        focus.say("Thread " + news.endedThread() + " has ended.");
        focus.select(0, 0);
        return null;
      }
    }
    return null;
  }

  /** The user has turned to a thread, so its stop is no news any more. */
  void seen(int thread) {
    collect();
    pending.removeIf(stop -> stop.thread() == thread);
  }

  private void show(Stop stop) {
    List<StackFrame> frames = focus.session().stack(stop.thread(), 3).frames();
    int withCode =
        IntStream.range(0, frames.size())
            .filter(i -> frames.get(i).place() != null)
            .findFirst()
            .orElse(0);
    boolean sameThread = focus.thread == stop.thread();
    focus.select(stop.thread(), withCode);
    String numbers =
        breakpoints.hit(stop).stream().map(String::valueOf).collect(Collectors.joining(", "));
    String thread = "Thread " + stop.thread();
    String why =
        switch (stop.reason()) {
          case BREAKPOINT, DATA ->
              thread + (numbers.isEmpty() ? " stopped in " : " hit breakpoint " + numbers + " in ");
          case PAUSE -> thread + " paused in ";
          case DEADLOCK -> thread + " is deadlocked in ";
          case HANG -> thread + " hangs in ";
          case STEP -> sameThread ? "" : thread + " stepped to ";
          case ENTRY, FAILURE -> thread + " stopped in ";
        };
    focus.say(
        why
            + (frames.isEmpty() ? "no code @ " + stop.site() : Focus.describe(frames.get(withCode)))
            + (stop.description().isEmpty() ? "" : ": " + stop.description()));
    if (!frames.isEmpty()) {
      focus.showLine(frames.get(withCode));
      onShown.run();
    }
  }

  /** Sends a line to the last site, or with none ends its input. */
  void input(String line) {
    checkRunning();
    if (attaching != null) {
      throw new DebugException("the last site takes no input, as it was not launched here");
    }
    input =
        input.thenApply(
            process -> {
              try {
                if (process != null && line.isEmpty()) {
                  process.getOutputStream().close();
                } else if (process != null) {
                  process.getOutputStream().write((line + "\n").getBytes(UTF_8));
                  process.getOutputStream().flush();
                }
              } catch (IOException e) {
                focus.say("The last site takes no more input.");
              }
              return process;
            });
  }
}
