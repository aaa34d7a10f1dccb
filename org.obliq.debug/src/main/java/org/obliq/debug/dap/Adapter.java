package org.obliq.debug.dap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.obliq.debug.dap.Answers.apart;
import static org.obliq.debug.dap.Answers.done;
import static org.obliq.debug.dap.Answers.later;
import static org.obliq.debug.dap.Answers.now;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.debug.BreakpointLocationsArguments;
import org.eclipse.lsp4j.debug.BreakpointLocationsResponse;
import org.eclipse.lsp4j.debug.Capabilities;
import org.eclipse.lsp4j.debug.CapabilitiesEventArguments;
import org.eclipse.lsp4j.debug.CompletionsArguments;
import org.eclipse.lsp4j.debug.CompletionsResponse;
import org.eclipse.lsp4j.debug.ConfigurationDoneArguments;
import org.eclipse.lsp4j.debug.ContinueArguments;
import org.eclipse.lsp4j.debug.ContinueResponse;
import org.eclipse.lsp4j.debug.DataBreakpointInfoArguments;
import org.eclipse.lsp4j.debug.DataBreakpointInfoResponse;
import org.eclipse.lsp4j.debug.DisconnectArguments;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.ExceptionInfoArguments;
import org.eclipse.lsp4j.debug.ExceptionInfoResponse;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.LoadedSourcesArguments;
import org.eclipse.lsp4j.debug.LoadedSourcesResponse;
import org.eclipse.lsp4j.debug.NextArguments;
import org.eclipse.lsp4j.debug.PauseArguments;
import org.eclipse.lsp4j.debug.RestartArguments;
import org.eclipse.lsp4j.debug.ReverseContinueArguments;
import org.eclipse.lsp4j.debug.ScopesArguments;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetDataBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetDataBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetVariableArguments;
import org.eclipse.lsp4j.debug.SetVariableResponse;
import org.eclipse.lsp4j.debug.Source;
import org.eclipse.lsp4j.debug.SourceArguments;
import org.eclipse.lsp4j.debug.SourceResponse;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;
import org.eclipse.lsp4j.debug.StepBackArguments;
import org.eclipse.lsp4j.debug.StepInArguments;
import org.eclipse.lsp4j.debug.StepOutArguments;
import org.eclipse.lsp4j.debug.TerminateArguments;
import org.eclipse.lsp4j.debug.ThreadsResponse;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesResponse;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.DataLocation;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.SourceFile;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.ThreadInfo;
import org.obliq.runtime.code.Parser;

/**
 * The requests of the protocol. They come one at a time; those that may take long answer from
 * another thread, so that a pause or a disconnect is never held up.
 */
public final class Adapter implements IDebugProtocolServer {
  private final Parser parser;
  private final List<String> obliq;
  private final Outbox outbox;
  private final Runnable onDisconnect;
  private final BreakpointRequests breakpoints = new BreakpointRequests();
  private final Handles<SourceFile> served = new Handles<>("source");
  private final CompletableFuture<Boolean> configured = new CompletableFuture<>();
  private volatile InitializeRequestArguments client = new InitializeRequestArguments();
  private volatile Debugging current;

  /** The latest {@code launch} or {@code attach}. */
  private volatile @Nullable LaunchArguments begun;

  /** The arguments of the request {@code obliq/hops}. */
  public record HopsArguments(int threadId) {}

  /** The arguments of the request {@code obliq/goTo}. */
  public record GoToArguments(long moment) {}

  Adapter(Parser parser, List<String> obliq, Outbox outbox, Runnable onDisconnect) {
    this.parser = parser;
    this.obliq = obliq;
    this.outbox = outbox;
    this.onDisconnect = onDisconnect;
    this.current = new Debugging(parser, outbox, breakpoints, served, client);
    breakpoints.moveTo(current, outbox);
  }

  void close() {
    current.session.close();
  }

  @Override
  public CompletableFuture<Capabilities> initialize(InitializeRequestArguments request) {
    client = requireNonNullElse(request, client);
    current.coordinates.adopt(client);
    Capabilities can = new Capabilities();
    can.setSupportsConfigurationDoneRequest(true);
    can.setSupportsConditionalBreakpoints(true);
    can.setSupportsHitConditionalBreakpoints(true);
    can.setSupportsLogPoints(true);
    can.setSupportsFunctionBreakpoints(true);
    can.setSupportsBreakpointLocationsRequest(true);
    can.setSupportsDataBreakpoints(true);
    can.setExceptionBreakpointFilters(BreakpointRequests.filters());
    can.setSupportsExceptionFilterOptions(true);
    can.setSupportsExceptionInfoRequest(true);
    can.setSupportsEvaluateForHovers(true);
    can.setSupportsClipboardContext(true);
    can.setSupportsCompletionsRequest(true);
    can.setCompletionTriggerCharacters(new String[] {".", "_"});
    can.setSupportsSetVariable(true);
    can.setSupportsDelayedStackTraceLoading(true);
    can.setSupportsSteppingGranularity(true);
    can.setSupportsSingleThreadExecutionRequests(true);
    can.setSupportsLoadedSourcesRequest(true);
    can.setSupportsRestartRequest(true);
    can.setSupportsTerminateRequest(true);
    outbox.postSoon(IDebugProtocolClient::initialized);
    return completedFuture(can);
  }

  @Override
  public CompletableFuture<Void> configurationDone(ConfigurationDoneArguments request) {
    return done(() -> configured.complete(true));
  }

  @Override
  public CompletableFuture<Void> launch(Map<String, Object> request) {
    return done(() -> begin(new LaunchArguments(request, false)));
  }

  @Override
  public CompletableFuture<Void> attach(Map<String, Object> request) {
    return done(() -> begin(new LaunchArguments(request, true)));
  }

  /** Nothing runs before the client has set its breakpoints. */
  private void begin(LaunchArguments arguments) throws IOException {
    DebugSession session = current.session;
    current.running.singleThreadByDefault = arguments.flag("singleThread");
    session.setAllStop(arguments.flag("allStop"));
    Runnable start =
        arguments.attaches
            ? session.prepare(arguments.agents(), arguments.credentials())
            : session.prepare(arguments.launch(obliq));
    current.events.launched = !arguments.attaches;
    begun = arguments;
    if (session.isSimulated()) {
      Capabilities can = new Capabilities();
      can.setSupportsStepBack(true);
      CapabilitiesEventArguments event = new CapabilitiesEventArguments();
      event.setCapabilities(can);
      outbox.postSoon(to -> to.capabilities(event));
    }
    CompletableFuture<?> unused = configured.thenRun(start);
  }

  @Override
  public CompletableFuture<Void> restart(RestartArguments request) {
    LaunchArguments earlier = begun;
    Debugging old = current;
    return later(
            () ->
                done(
                    () -> {
                      if (earlier == null) {
                        throw new DebugException("nothing has been launched or attached to");
                      }
                      old.events.restarting = true;
                      old.session.close();
                      old.events.over.join();
                    }))
        .thenComposeAsync(
            ended ->
                done(
                    () -> {
                      current = new Debugging(parser, outbox, breakpoints, served, client);
                      breakpoints.moveTo(current, outbox);
                      try {
                        begin(requireNonNull(earlier).updatedBy(request));
                      } catch (IOException | DebugException e) {
                        close();
                        throw e;
                      }
                    }),
            outbox.turns);
  }

  @Override
  public CompletableFuture<Void> terminate(TerminateArguments request) {
    return later(() -> done(this::close));
  }

  @Override
  public CompletableFuture<Void> disconnect(DisconnectArguments request) {
    return later(() -> done(this::close)).thenRunAsync(onDisconnect, outbox.turns);
  }

  @Override
  public CompletableFuture<SetBreakpointsResponse> setBreakpoints(SetBreakpointsArguments request) {
    return now(() -> breakpoints.lines(request));
  }

  @Override
  public CompletableFuture<SetFunctionBreakpointsResponse> setFunctionBreakpoints(
      SetFunctionBreakpointsArguments request) {
    return now(() -> breakpoints.routines(request));
  }

  @Override
  public CompletableFuture<SetExceptionBreakpointsResponse> setExceptionBreakpoints(
      SetExceptionBreakpointsArguments request) {
    return now(() -> breakpoints.failures(request));
  }

  @Override
  public CompletableFuture<DataBreakpointInfoResponse> dataBreakpointInfo(
      DataBreakpointInfoArguments request) {
    return apart(() -> breakpoints.dataInfo(current.inspection.location(request)));
  }

  @Override
  public CompletableFuture<SetDataBreakpointsResponse> setDataBreakpoints(
      SetDataBreakpointsArguments request) {
    return now(() -> breakpoints.data(request));
  }

  @Override
  public CompletableFuture<BreakpointLocationsResponse> breakpointLocations(
      BreakpointLocationsArguments request) {
    return apart(() -> breakpoints.locations(request));
  }

  @Override
  public CompletableFuture<ContinueResponse> continue_(ContinueArguments request) {
    return now(() -> current.running.resume(request));
  }

  @Override
  public CompletableFuture<Void> next(NextArguments request) {
    return done(
        () ->
            current.running.step(
                request.getThreadId(),
                DebugSession.Stride.OVER,
                request.getGranularity(),
                request.getSingleThread()));
  }

  @Override
  public CompletableFuture<Void> stepIn(StepInArguments request) {
    return done(
        () ->
            current.running.step(
                request.getThreadId(),
                DebugSession.Stride.IN,
                request.getGranularity(),
                request.getSingleThread()));
  }

  @Override
  public CompletableFuture<Void> stepOut(StepOutArguments request) {
    return done(
        () ->
            current.running.step(
                request.getThreadId(),
                DebugSession.Stride.OUT,
                request.getGranularity(),
                request.getSingleThread()));
  }

  @Override
  public CompletableFuture<Void> stepBack(StepBackArguments request) {
    return done(() -> current.running.stepBack(request, DebugSession.Stride.OVER));
  }

  @JsonRequest("obliq/stepBackIn")
  public CompletableFuture<Void> stepBackIn(StepBackArguments request) {
    return done(() -> current.running.stepBack(request, DebugSession.Stride.IN));
  }

  @JsonRequest("obliq/stepBackOut")
  public CompletableFuture<Void> stepBackOut(StepBackArguments request) {
    return done(() -> current.running.stepBack(request, DebugSession.Stride.OUT));
  }

  @Override
  public CompletableFuture<Void> reverseContinue(ReverseContinueArguments request) {
    return done(current.session::reverseContinue);
  }

  /** Names a variable as {@code dataBreakpointInfo} does. */
  @JsonRequest("obliq/lastWrite")
  public CompletableFuture<Void> lastWrite(DataBreakpointInfoArguments request) {
    return done(
        () -> {
          DataLocation location = current.inspection.location(request);
          if (location == null) {
            throw new DebugException("only a variable or a field has a last write");
          }
          current.session.backToWrite(location);
        });
  }

  @JsonRequest("obliq/goTo")
  public CompletableFuture<Void> goTo(GoToArguments request) {
    return done(() -> current.session.goTo(request.moment()));
  }

  @Override
  public CompletableFuture<Void> pause(PauseArguments request) {
    return done(() -> current.session.pause(request.getThreadId()));
  }

  @JsonRequest("obliq/pauseAll")
  public CompletableFuture<Void> pauseAll(Map<String, Object> request) {
    return done(current.session::pauseAll);
  }

  @Override
  public CompletableFuture<ThreadsResponse> threads() {
    return apart(
        () -> {
          ThreadsResponse response = new ThreadsResponse();
          response.setThreads(
              current.session.threads().stream()
                  .map(Adapter::describe)
                  .toArray(org.eclipse.lsp4j.debug.Thread[]::new));
          return response;
        });
  }

  private static org.eclipse.lsp4j.debug.Thread describe(ThreadInfo thread) {
    org.eclipse.lsp4j.debug.Thread described = new org.eclipse.lsp4j.debug.Thread();
    described.setId(thread.id());
    described.setName(thread.name() + (thread.waiting().isEmpty() ? "" : " " + thread.waiting()));
    return described;
  }

  @Override
  public CompletableFuture<StackTraceResponse> stackTrace(StackTraceArguments request) {
    return apart(() -> current.inspection.stack(request));
  }

  @Override
  public CompletableFuture<ScopesResponse> scopes(ScopesArguments request) {
    return now(() -> current.inspection.scopes(request));
  }

  @Override
  public CompletableFuture<VariablesResponse> variables(VariablesArguments request) {
    return apart(() -> current.inspection.variables(request));
  }

  @Override
  public CompletableFuture<SetVariableResponse> setVariable(SetVariableArguments request) {
    return apart(() -> current.inspection.assign(request));
  }

  @Override
  public CompletableFuture<EvaluateResponse> evaluate(EvaluateArguments request) {
    return apart(() -> current.inspection.evaluate(request));
  }

  @Override
  public CompletableFuture<CompletionsResponse> completions(CompletionsArguments request) {
    return apart(() -> current.inspection.complete(request));
  }

  @Override
  public CompletableFuture<ExceptionInfoResponse> exceptionInfo(ExceptionInfoArguments request) {
    return now(() -> current.inspection.failure(request.getThreadId()));
  }

  @Override
  public CompletableFuture<SourceResponse> source(SourceArguments request) {
    return apart(
        () -> {
          Coordinates coordinates = current.coordinates;
          SourceResponse response = new SourceResponse();
          response.setContent(
              current
                  .session
                  .sources()
                  .text(
                      request.getSourceReference() > 0
                          ? coordinates.file(request.getSourceReference())
                          : coordinates.file(request.getSource())));
          response.setMimeType("text/x-obliq");
          return response;
        });
  }

  @Override
  public CompletableFuture<LoadedSourcesResponse> loadedSources(LoadedSourcesArguments request) {
    return apart(
        () -> {
          LoadedSourcesResponse response = new LoadedSourcesResponse();
          response.setSources(
              current.session.sources().loaded().stream()
                  .map(current.coordinates::source)
                  .distinct()
                  .toArray(Source[]::new));
          return response;
        });
  }

  @JsonRequest("obliq/hops")
  public CompletableFuture<HopsResponse> hops(HopsArguments request) {
    return apart(() -> HopsResponse.of(current, request.threadId()));
  }
}
