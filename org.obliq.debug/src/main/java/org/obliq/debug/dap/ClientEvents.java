package org.obliq.debug.dap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
import org.obliq.debug.session.Deadlock;
import org.obliq.debug.session.OutputTags;
import org.obliq.debug.session.SessionListener;
import org.obliq.debug.session.Stop;
import org.obliq.runtime.platform.real.Carriers;

/** Tells the client what happens in the session. */
final class ClientEvents implements SessionListener {
  private final Executor turns;
  private final Supplier<IDebugProtocolClient> client;
  private final Adapter adapter;
  private final OutputTags tags = new OutputTags();
  volatile String input = "";

  ClientEvents(Adapter adapter, Executor turns, Supplier<IDebugProtocolClient> client) {
    this.adapter = adapter;
    this.turns = turns;
    this.client = client;
  }

  /** Waits, so that a client that reads slowly holds back a site that prints fast. */
  private void send(Consumer<IDebugProtocolClient> event) {
    CompletableFuture.runAsync(() -> event.accept(client.get()), turns)
        .exceptionally(clientGone -> null)
        .join();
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
  public void processStarted(String site, Process process) {
    Carriers.background(
        "obliq-input",
        () -> {
          try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
          } catch (IOException ignored) {
            // Only the last site has an input, and it need not read it.
          }
        });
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
      event.setSource(adapter.coordinates.source(place.source()));
      event.setLine(adapter.coordinates.line(place));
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
    thread(thread, ThreadEventArgumentsReason.STARTED);
  }

  @Override
  public void threadEnded(int thread) {
    adapter.inspection.forget(thread);
    thread(thread, ThreadEventArgumentsReason.EXITED);
  }

  @Override
  public void stopped(Stop stop) {
    StoppedEventArguments event = new StoppedEventArguments();
    event.setThreadId(stop.thread());
    event.setAllThreadsStopped(adapter.stopsTogether());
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
    if (!stop.breakpoints().isEmpty()) {
      event.setHitBreakpointIds(stop.breakpoints().toArray(Integer[]::new));
    }
    send(to -> to.stopped(event));
  }

  @Override
  public void resumed(int thread, boolean asked) {
    adapter.inspection.forget(thread);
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
    send(
        to -> {
          if (adapter.hasLaunched()) {
            to.exited(event);
          }
          to.terminated(new TerminatedEventArguments());
        });
  }
}
