package org.obliq.debug.dap;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.lsp4j.debug.CompletionItem;
import org.eclipse.lsp4j.debug.CompletionItemType;
import org.eclipse.lsp4j.debug.CompletionsArguments;
import org.eclipse.lsp4j.debug.CompletionsResponse;
import org.eclipse.lsp4j.debug.DataBreakpointInfoArguments;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateArgumentsContext;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.ExceptionBreakMode;
import org.eclipse.lsp4j.debug.ExceptionDetails;
import org.eclipse.lsp4j.debug.ExceptionInfoResponse;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.ScopePresentationHint;
import org.eclipse.lsp4j.debug.ScopesArguments;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.SetVariableArguments;
import org.eclipse.lsp4j.debug.SetVariableResponse;
import org.eclipse.lsp4j.debug.StackFramePresentationHint;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;
import org.eclipse.lsp4j.debug.VariablePresentationHint;
import org.eclipse.lsp4j.debug.VariablePresentationHintAttributes;
import org.eclipse.lsp4j.debug.VariablePresentationHintKind;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesArgumentsFilter;
import org.eclipse.lsp4j.debug.VariablesResponse;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.DataLocation;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SessionProtocol;
import org.obliq.debug.session.CallStack;
import org.obliq.debug.session.Container;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.Inspection;
import org.obliq.debug.session.StackFrame;
import org.obliq.debug.session.Stop;
import org.obliq.debug.session.Variable;

/** Stacks, scopes and variables, by the numbers that the client knows them by. */
final class InspectionRequests {
  /** The most entries given to a client that asks for no page. More come in ranges. */
  private static final int PAGE = 100;

  /** A container, or so many elements of an array. */
  private record Range(Container container, int start, int count) {}

  private final DebugSession session;
  private final Inspection inspection;
  private final Coordinates coordinates;
  private final Handles<StackFrame> frames = new Handles<>("frame");
  private final Handles<Range> ranges = new Handles<>("variable");

  InspectionRequests(DebugSession session, Coordinates coordinates) {
    this.session = session;
    this.inspection = session.inspection();
    this.coordinates = coordinates;
  }

  /** With {@code frameless}, also the results that belong to no thread. */
  void forget(int thread, boolean frameless) {
    frames.drop(frame -> frame.thread() == thread);
    ranges.drop(
        range ->
            range.container.frame() == null
                ? frameless
                : range.container.frame().thread() == thread);
  }

  StackTraceResponse stack(StackTraceArguments request) {
    int start = Math.max(0, requireNonNullElse(request.getStartFrame(), 0));
    int levels = requireNonNullElse(request.getLevels(), 0);
    CallStack stack =
        session.stack(request.getThreadId(), start, levels <= 0 ? Integer.MAX_VALUE : levels);
    Map<Place, org.eclipse.lsp4j.debug.StackFrame> placed = new HashMap<>();
    StackTraceResponse response = new StackTraceResponse();
    response.setStackFrames(
        stack.frames().stream()
            .map(frame -> describe(frame, placed))
            .toArray(org.eclipse.lsp4j.debug.StackFrame[]::new));
    response.setTotalFrames(stack.size());
    return response;
  }

  /** A recursion has thousands of frames at one place, which is looked up once. */
  private org.eclipse.lsp4j.debug.StackFrame describe(
      StackFrame frame, Map<Place, org.eclipse.lsp4j.debug.StackFrame> placed) {
    org.eclipse.lsp4j.debug.StackFrame described = new org.eclipse.lsp4j.debug.StackFrame();
    described.setId(frames.of(frame));
    described.setName(frame.label());
    Place place = frame.place();
    if (place == null) {
      described.setPresentationHint(StackFramePresentationHint.SUBTLE);
    } else {
      org.eclipse.lsp4j.debug.StackFrame twin = placed.putIfAbsent(place, described);
      described.setSource(twin == null ? coordinates.source(place.source()) : twin.getSource());
      described.setLine(coordinates.line(place));
      described.setColumn(twin == null ? coordinates.column(place) : twin.getColumn());
    }
    return described;
  }

  ScopesResponse scopes(ScopesArguments request) {
    ScopesResponse response = new ScopesResponse();
    response.setScopes(
        inspection.scopes(frames.get(request.getFrameId())).stream()
            .map(
                container -> {
                  Scope scope = new Scope();
                  scope.setName(container.name());
                  scope.setPresentationHint(
                      container.name().equals(AgentProtocol.LOCALS)
                          ? ScopePresentationHint.LOCALS
                          : null);
                  scope.setVariablesReference(reference(container));
                  return scope;
                })
            .toArray(Scope[]::new));
    return response;
  }

  private int reference(@Nullable Container container) {
    return container == null ? 0 : ranges.of(new Range(container, 0, container.size()));
  }

  private static @Nullable Integer size(@Nullable Container container) {
    return container == null || container.size() < 0 ? null : container.size();
  }

  VariablesResponse variables(VariablesArguments request) {
    Range range = ranges.get(request.getVariablesReference());
    boolean array = range.count >= 0;
    int start = Math.max(0, requireNonNullElse(request.getStart(), 0));
    int count = requireNonNullElse(request.getCount(), 0);
    int left = range.count - start;
    Stream<org.eclipse.lsp4j.debug.Variable> found;
    if (request.getFilter()
            == (array ? VariablesArgumentsFilter.NAMED : VariablesArgumentsFilter.INDEXED)
        || (array && left <= 0)) {
      found = Stream.empty();
    } else if (array && count <= 0 && left > PAGE) {
      found = subranges(new Range(range.container, range.start + start, left));
    } else {
      found =
          inspection
              .variables(
                  range.container,
                  range.start + start,
                  array && (count <= 0 || count > left) ? left : count)
              .stream()
              .map(this::describe);
    }
    VariablesResponse response = new VariablesResponse();
    response.setVariables(found.toArray(org.eclipse.lsp4j.debug.Variable[]::new));
    return response;
  }

  private Stream<org.eclipse.lsp4j.debug.Variable> subranges(Range whole) {
    int size = PAGE;
    while ((whole.count - 1) / size >= PAGE) {
      size *= PAGE;
    }
    int each = size;
    return IntStream.rangeClosed(0, (whole.count - 1) / each)
        .mapToObj(
            i -> {
              Range part =
                  new Range(
                      whole.container,
                      whole.start + i * each,
                      Math.min(each, whole.count - i * each));
              org.eclipse.lsp4j.debug.Variable described = new org.eclipse.lsp4j.debug.Variable();
              described.setName("[" + part.start + " for " + part.count + "]");
              described.setValue("");
              described.setVariablesReference(ranges.of(part));
              return described;
            });
  }

  private org.eclipse.lsp4j.debug.Variable describe(Variable variable) {
    org.eclipse.lsp4j.debug.Variable described = new org.eclipse.lsp4j.debug.Variable();
    described.setName(variable.name());
    described.setValue(variable.display());
    described.setType(variable.type());
    described.setEvaluateName(variable.path());
    described.setVariablesReference(reference(variable.children()));
    described.setIndexedVariables(size(variable.children()));
    VariablePresentationHint hint = new VariablePresentationHint();
    hint.setKind(
        switch (variable.role()) {
          case METHOD -> VariablePresentationHintKind.METHOD;
          case FIELD, ALIAS -> VariablePresentationHintKind.PROPERTY;
          case RESULT -> VariablePresentationHintKind.VIRTUAL;
          default -> VariablePresentationHintKind.DATA;
        });
    hint.setAttributes(
        variable.isWritable() ? null : new String[] {VariablePresentationHintAttributes.READ_ONLY});
    described.setPresentationHint(hint);
    return described;
  }

  EvaluateResponse evaluate(EvaluateArguments request) {
    StackFrame frame = request.getFrameId() == null ? null : frames.get(request.getFrameId());
    Variable result =
        EvaluateArgumentsContext.HOVER.equals(request.getContext())
            ? look(frame, request.getExpression())
            : inspection.evaluate(frame, request.getExpression());
    if (result == null) {
      throw new DebugException("a hover shows only variables, fields and elements");
    }
    EvaluateResponse response = new EvaluateResponse();
    boolean whole =
        !EvaluateArgumentsContext.HOVER.equals(request.getContext())
            && !EvaluateArgumentsContext.WATCH.equals(request.getContext());
    response.setResult(whole ? result.inFull() : result.display());
    response.setType(result.type());
    response.setVariablesReference(reference(result.children()));
    response.setIndexedVariables(size(result.children()));
    return response;
  }

  CompletionsResponse complete(CompletionsArguments request) {
    String line =
        request
            .getText()
            .lines()
            .skip(
                request.getLine() == null
                    ? 0
                    : Math.max(0, coordinates.lineIndex(request.getLine())))
            .findFirst()
            .orElse("");
    int caret = Math.max(0, Math.min(line.length(), coordinates.offset(request.getColumn())));
    Inspection.Completions found =
        inspection.complete(
            request.getFrameId() == null ? null : frames.get(request.getFrameId()),
            line.substring(0, caret));
    CompletionsResponse response = new CompletionsResponse();
    response.setTargets(
        found.names().stream()
            .map(
                name -> {
                  CompletionItem item = new CompletionItem();
                  item.setLabel(name);
                  item.setType(
                      found.fields() ? CompletionItemType.FIELD : CompletionItemType.VARIABLE);
                  item.setLength(found.typed());
                  return item;
                })
            .toArray(CompletionItem[]::new));
    return response;
  }

  ExceptionInfoResponse failure(int thread) {
    Stop stop = session.stopOf(thread);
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
  }

  private @Nullable Variable look(@Nullable StackFrame frame, String path) {
    return frame == null ? null : inspection.look(frame, path);
  }

  SetVariableResponse assign(SetVariableArguments request) {
    Variable changed =
        inspection.assign(
            ranges.get(request.getVariablesReference()).container,
            request.getName(),
            request.getValue());
    SetVariableResponse response = new SetVariableResponse();
    response.setValue(changed.display());
    response.setType(changed.type());
    response.setVariablesReference(reference(changed.children()));
    response.setIndexedVariables(size(changed.children()));
    return response;
  }

  @Nullable DataLocation location(DataBreakpointInfoArguments request) {
    Variable variable =
        requireNonNullElse(request.getVariablesReference(), 0) > 0
            ? inspection.variable(
                ranges.get(request.getVariablesReference()).container, request.getName())
            : look(
                request.getFrameId() == null ? null : frames.get(request.getFrameId()),
                request.getName());
    return variable == null ? null : variable.location();
  }
}
