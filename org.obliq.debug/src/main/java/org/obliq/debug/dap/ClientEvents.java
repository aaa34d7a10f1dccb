package org.obliq.debug.dap;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.eclipse.lsp4j.debug.ContinuedEventArguments;
import org.eclipse.lsp4j.debug.ExitedEventArguments;
import org.eclipse.lsp4j.debug.OutputEventArguments;
import org.eclipse.lsp4j.debug.OutputEventArgumentsCategory;
import org.eclipse.lsp4j.debug.StoppedEventArguments;
import org.eclipse.lsp4j.debug.StoppedEventArgumentsReason;
import org.eclipse.lsp4j.debug.TerminatedEventArguments;
import org.eclipse.lsp4j.debug.ThreadEventArguments;
import org.eclipse.lsp4j.debug.ThreadEventArgumentsReason;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.StopReason;
import org.obliq.debug.session.Breakpoint;
import org.obliq.debug.session.Deadlock;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.OutputTags;
import org.obliq.debug.session.SessionListener;
import org.obliq.debug.session.Stop;

/** Tells the client what happens in the session. */
final class ClientEvents implements SessionListener {
  private final Outbox outbox;
  private final BreakpointRequests breakpoints;
  private final OutputTags tags = new OutputTags();
  private final Set<Integer> threads = new HashSet<>();

  final CompletableFuture<Boolean> over = new CompletableFuture<>();
  volatile @Nullable Debugging debugging;
  volatile boolean launched;

  /** Whether the session's end is none for the client. */
  volatile boolean restarting;

  ClientEvents(Outbox outbox, BreakpointRequests breakpoints) {
    this.outbox = outbox;
    this.breakpoints = breakpoints;
  }

  private Debugging debugging() {
    return requireNonNull(debugging);
  }

  /** Waits, so that a client that reads slowly holds back a site that prints fast. */
  private void send(Consumer<IDebugProtocolClient> event) {
    outbox.post(event).join();
  }

  private static OutputEventArguments output(String category, String text) {
    OutputEventArguments event = new OutputEventArguments();
    event.setCategory(category);
    event.setOutput(text);
    return event;
  }

  @Override
  public void output(String site, boolean error, String text) {
    OutputEventArguments event =
        output(
            error ? OutputEventArgumentsCategory.STDERR : OutputEventArgumentsCategory.STDOUT,
            tags.tag(site, text));
    event.setData(Map.of("site", site));
    send(to -> to.output(event));
  }

  @Override
  public void breakpointChanged(Breakpoint breakpoint) {
    send(to -> breakpoints.changed(breakpoint, to));
  }

  @Override
  public void notice(String message) {
    send(
        to ->
            to.output(
                output(OutputEventArgumentsCategory.CONSOLE, tags.interrupt() + message + "\n")));
  }

  @Override
  public void siteJoined(String site) {
    notice("Debugging the site " + site + ".");
  }

  @Override
  public void siteEnded(String site, String how) {
    notice("The site " + site + " " + how + ".");
  }

  @Override
  public void deadlock(Deadlock deadlock) {
    notice(deadlock.describe());
  }

  @Override
  public void logged(String site, String message, @Nullable Place place) {
    OutputEventArguments event =
        output(
            OutputEventArgumentsCategory.CONSOLE,
            tags.interrupt() + tags.tag(site, message + "\n"));
    if (place != null) {
      event.setSource(debugging().coordinates.source(place.source()));
      event.setLine(debugging().coordinates.line(place));
    }
    send(to -> to.output(event));
  }

  private void thread(int thread, String reason) {
    ThreadEventArguments event = new ThreadEventArguments();
    event.setThreadId(thread);
    event.setReason(reason);
    send(to -> to.thread(event));
  }

  @Override
  public void threadStarted(int thread, String name) {
    threads.add(thread);
    thread(thread, ThreadEventArgumentsReason.STARTED);
  }

  @Override
  public void threadEnded(int thread) {
    threads.remove(thread);
    debugging().inspection.forget(thread, false);
    thread(thread, ThreadEventArgumentsReason.EXITED);
  }

  @Override
  public void stopped(Stop stop) {
    StoppedEventArguments event = new StoppedEventArguments();
    event.setThreadId(stop.thread());
    DebugSession session = debugging().session;
    event.setAllThreadsStopped(session.stopsTogether());
    if (!session.stopsTogether() && stop.reason() != StopReason.STEP && session.isAnyStepping()) {
      event.setPreserveFocusHint(true);
    }
    event.setReason(
        switch (stop.reason()) {
          case DATA -> StoppedEventArgumentsReason.DATA_BREAKPOINT;
          case FAILURE -> StoppedEventArgumentsReason.EXCEPTION;
          default -> stop.reason().name().toLowerCase(Locale.ROOT);
        });
    if (!stop.description().isEmpty()) {
      event.setText(stop.description());
      event.setDescription(stop.reason() == StopReason.STEP ? null : stop.description());
    }
    send(
        to -> {
          event.setHitBreakpointIds(
              stop.breakpoints().isEmpty() ? null : breakpoints.numbers(stop.breakpoints()));
          to.stopped(event);
        });
  }

  @Override
  public void resumed(int thread, boolean asked) {
    debugging().inspection.forget(thread, asked && debugging().session.stoppedThreads() == 0);
    if (!asked) {
      ContinuedEventArguments event = new ContinuedEventArguments();
      event.setThreadId(thread);
      event.setAllThreadsContinued(false);
      send(to -> to.continued(event));
    }
  }

  @Override
  public void ended(int status) {
    ExitedEventArguments event = new ExitedEventArguments();
    event.setExitCode(status);
    if (restarting) {
      List.copyOf(threads).forEach(this::threadEnded);
    } else {
      send(
          to -> {
            if (launched) {
              to.exited(event);
            }
            to.terminated(new TerminatedEventArguments());
          });
    }
    over.complete(true);
  }
}
