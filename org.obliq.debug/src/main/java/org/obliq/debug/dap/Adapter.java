package org.obliq.debug.dap;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.eclipse.lsp4j.debug.BreakpointLocationsArguments;
import org.eclipse.lsp4j.debug.BreakpointLocationsResponse;
import org.eclipse.lsp4j.debug.Capabilities;
import org.eclipse.lsp4j.debug.CapabilitiesEventArguments;
import org.eclipse.lsp4j.debug.ConfigurationDoneArguments;
import org.eclipse.lsp4j.debug.ContinueArguments;
import org.eclipse.lsp4j.debug.ContinueResponse;
import org.eclipse.lsp4j.debug.DataBreakpointInfoArguments;
import org.eclipse.lsp4j.debug.DataBreakpointInfoResponse;
import org.eclipse.lsp4j.debug.DisconnectArguments;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.ExceptionBreakMode;
import org.eclipse.lsp4j.debug.ExceptionDetails;
import org.eclipse.lsp4j.debug.ExceptionInfoArguments;
import org.eclipse.lsp4j.debug.ExceptionInfoResponse;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.LoadedSourcesArguments;
import org.eclipse.lsp4j.debug.LoadedSourcesResponse;
import org.eclipse.lsp4j.debug.NextArguments;
import org.eclipse.lsp4j.debug.PauseArguments;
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
import org.eclipse.lsp4j.debug.SteppingGranularity;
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
import org.obliq.debug.protocol.Hop;
import org.obliq.debug.protocol.SessionProtocol;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.Stop;
import org.obliq.debug.session.ThreadInfo;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.platform.real.Carriers;

/**
 * The requests of the protocol. They come one at a time; those that may take long answer from
 * another thread, so that a pause or a disconnect is never held up.
 */
public final class Adapter implements IDebugProtocolServer {
  final Coordinates coordinates;
  final InspectionRequests inspection;

  private final List<String> obliq;
  private final Executor turns;
  private final Runnable onDisconnect;
  private final ClientEvents events;
  private final DebugSession session;
  private final BreakpointRequests breakpoints;
  private final CompletableFuture<Boolean> configured = new CompletableFuture<>();
  private volatile @Nullable IDebugProtocolClient client;
  private volatile boolean launched;

  /** The arguments of the request {@code obliq/hops}. */
  public record HopsArguments(int threadId) {}

  /** A thread's hops so far, a line each. */
  public record HopsResponse(List<String> hops) {}

  Adapter(Parser parser, List<String> obliq, Executor turns, Runnable onDisconnect) {
    this.obliq = obliq;
    this.turns = turns;
    this.onDisconnect = onDisconnect;
    this.events = new ClientEvents(this, turns, () -> requireNonNull(client));
    this.session = new DebugSession(parser, events);
    this.coordinates = new Coordinates(session.sources());
    this.inspection = new InspectionRequests(session, coordinates);
    this.breakpoints = new BreakpointRequests(session, coordinates);
  }

  void connect(IDebugProtocolClient client) {
    this.client = client;
  }

  boolean stopsTogether() {
    return session.isSimulated();
  }

  /** Only a launch says whether there is a seed. */
  private void offerGoingBack() {
    Capabilities can = new Capabilities();
    can.setSupportsStepBack(true);
    CapabilitiesEventArguments event = new CapabilitiesEventArguments();
    event.setCapabilities(can);
    turns.execute(() -> requireNonNull(client).capabilities(event));
  }

  boolean hasLaunched() {
    return launched;
  }

  void close() {
    session.close();
  }

  private interface Action {
    void run() throws IOException;
  }

  private static <T> CompletableFuture<T> now(Callable<T> request) {
    try {
      return completedFuture(request.call());
    } catch (Exception e) {
      return CompletableFuture.failedFuture(
          DebugException.toResponse(
              e instanceof IOException ? new DebugException(FileProblems.describe(e)) : e));
    }
  }

  private static CompletableFuture<Void> done(Action request) {
    return now(() -> {
          request.run();
          return true;
        })
        .thenAccept(unused -> {});
  }

  private static <T> CompletableFuture<T> later(Supplier<CompletableFuture<T>> request) {
    return completedFuture(request)
        .thenComposeAsync(Supplier::get, task -> Carriers.background("obliq-dap-request", task));
  }

  private static <T> CompletableFuture<T> apart(Callable<T> request) {
    return later(() -> now(request));
  }

  @Override
  public CompletableFuture<Capabilities> initialize(InitializeRequestArguments request) {
    coordinates.adopt(request);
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
    can.setSupportsSetVariable(true);
    can.setSupportsDelayedStackTraceLoading(true);
    can.setSupportsSteppingGranularity(true);
    can.setSupportsSingleThreadExecutionRequests(true);
    can.setSupportsLoadedSourcesRequest(true);
    can.setSupportsTerminateRequest(true);
    turns.execute(() -> requireNonNull(client).initialized());
    return completedFuture(can);
  }

  @Override
  public CompletableFuture<Void> configurationDone(ConfigurationDoneArguments request) {
    return done(() -> configured.complete(true));
  }

  @Override
  public CompletableFuture<Void> launch(Map<String, Object> request) {
    return done(
        () -> {
          LaunchArguments arguments = new LaunchArguments(request);
          events.input = arguments.text("input");
          CompletableFuture<?> unused =
              configured.thenRun(session.prepare(arguments.launch(obliq)));
          launched = true;
          if (session.isSimulated()) {
            offerGoingBack();
          }
        });
  }

  /**
   * A site that waits for a debugger runs once it is attached, so that waits for the breakpoints.
   */
  @Override
  public CompletableFuture<Void> attach(Map<String, Object> request) {
    return done(
        () -> {
          LaunchArguments arguments = new LaunchArguments(request);
          CompletableFuture<?> unused =
              configured.thenRun(session.prepare(arguments.agents(), arguments.credentials()));
        });
  }

  @Override
  public CompletableFuture<Void> terminate(TerminateArguments request) {
    return later(() -> done(session::close));
  }

  @Override
  public CompletableFuture<Void> disconnect(DisconnectArguments request) {
    return later(() -> done(session::close)).thenRunAsync(onDisconnect, turns);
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
    return apart(() -> breakpoints.dataInfo(inspection.location(request)));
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
    return now(
        () -> {
          session.resume(request.getThreadId());
          ContinueResponse response = new ContinueResponse();
          response.setAllThreadsContinued(stopsTogether());
          return response;
        });
  }

  private CompletableFuture<Void> step(
      int thread, DebugSession.Stride stride, @Nullable SteppingGranularity granularity) {
    return done(
        () ->
            session.step(
                thread, stride, granularity != null && granularity != SteppingGranularity.LINE));
  }

  @Override
  public CompletableFuture<Void> next(NextArguments request) {
    return step(request.getThreadId(), DebugSession.Stride.OVER, request.getGranularity());
  }

  @Override
  public CompletableFuture<Void> stepIn(StepInArguments request) {
    return step(request.getThreadId(), DebugSession.Stride.IN, request.getGranularity());
  }

  @Override
  public CompletableFuture<Void> stepOut(StepOutArguments request) {
    return step(request.getThreadId(), DebugSession.Stride.OUT, request.getGranularity());
  }

  @Override
  public CompletableFuture<Void> stepBack(StepBackArguments request) {
    return stepBack(request, DebugSession.Stride.OVER);
  }

  @JsonRequest("obliq/stepBackIn")
  public CompletableFuture<Void> stepBackIn(StepBackArguments request) {
    return stepBack(request, DebugSession.Stride.IN);
  }

  @JsonRequest("obliq/stepBackOut")
  public CompletableFuture<Void> stepBackOut(StepBackArguments request) {
    return stepBack(request, DebugSession.Stride.OUT);
  }

  private CompletableFuture<Void> stepBack(StepBackArguments request, DebugSession.Stride stride) {
    SteppingGranularity granularity = request.getGranularity();
    return done(
        () ->
            session.stepBack(
                request.getThreadId(),
                stride,
                granularity != null && granularity != SteppingGranularity.LINE));
  }

  @Override
  public CompletableFuture<Void> reverseContinue(ReverseContinueArguments request) {
    return done(session::reverseContinue);
  }

  /** Names a variable as {@code dataBreakpointInfo} does. */
  @JsonRequest("obliq/lastWrite")
  public CompletableFuture<Void> lastWrite(DataBreakpointInfoArguments request) {
    return done(
        () -> {
          DataLocation location = inspection.location(request);
          if (location == null) {
            throw new DebugException("only a variable or a field has a last write");
          }
          session.backToWrite(location);
        });
  }

  @Override
  public CompletableFuture<Void> pause(PauseArguments request) {
    return done(() -> session.pause(request.getThreadId()));
  }

  @Override
  public CompletableFuture<ThreadsResponse> threads() {
    return apart(
        () -> {
          ThreadsResponse response = new ThreadsResponse();
          response.setThreads(
              session.threads().stream()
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
    return apart(() -> inspection.stack(request));
  }

  @Override
  public CompletableFuture<ScopesResponse> scopes(ScopesArguments request) {
    return now(() -> inspection.scopes(request));
  }

  @Override
  public CompletableFuture<VariablesResponse> variables(VariablesArguments request) {
    return apart(() -> inspection.variables(request));
  }

  @Override
  public CompletableFuture<SetVariableResponse> setVariable(SetVariableArguments request) {
    return apart(() -> inspection.assign(request));
  }

  @Override
  public CompletableFuture<EvaluateResponse> evaluate(EvaluateArguments request) {
    return apart(() -> inspection.evaluate(request));
  }

  @Override
  public CompletableFuture<ExceptionInfoResponse> exceptionInfo(ExceptionInfoArguments request) {
    return now(
        () -> {
          Stop stop = session.stopOf(request.getThreadId());
          SessionProtocol.FailureState failure = stop == null ? null : stop.failure();
          if (stop == null || failure == null) {
            throw new DebugException("this thread is not stopped at a failure");
          }
          ExceptionDetails details = new ExceptionDetails();
          details.setMessage(failure.text());
          details.setStackTrace(failure.report());
          ExceptionInfoResponse response = new ExceptionInfoResponse();
          response.setExceptionId(failure.error() ? "error" : failure.text());
          response.setDescription(stop.description());
          response.setBreakMode(
              failure.uncaught() ? ExceptionBreakMode.UNHANDLED : ExceptionBreakMode.ALWAYS);
          response.setDetails(details);
          return response;
        });
  }

  @Override
  public CompletableFuture<SourceResponse> source(SourceArguments request) {
    return apart(
        () -> {
          SourceResponse response = new SourceResponse();
          response.setContent(
              session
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
              session.sources().loaded().stream()
                  .map(coordinates::source)
                  .distinct()
                  .toArray(Source[]::new));
          return response;
        });
  }

  @JsonRequest("obliq/hops")
  public CompletableFuture<HopsResponse> hops(HopsArguments request) {
    return apart(
        () ->
            new HopsResponse(
                session.hops(request.threadId()).stream().map(Hop::toString).toList()));
  }
}
