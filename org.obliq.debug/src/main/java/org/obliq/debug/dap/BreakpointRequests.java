package org.obliq.debug.dap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.lsp4j.debug.BreakpointEventArguments;
import org.eclipse.lsp4j.debug.BreakpointEventArgumentsReason;
import org.eclipse.lsp4j.debug.BreakpointLocation;
import org.eclipse.lsp4j.debug.BreakpointLocationsArguments;
import org.eclipse.lsp4j.debug.BreakpointLocationsResponse;
import org.eclipse.lsp4j.debug.BreakpointNotVerifiedReason;
import org.eclipse.lsp4j.debug.DataBreakpointAccessType;
import org.eclipse.lsp4j.debug.DataBreakpointInfoResponse;
import org.eclipse.lsp4j.debug.ExceptionBreakpointsFilter;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetDataBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetDataBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsResponse;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.DataLocation;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SourceFile;
import org.obliq.debug.session.Breakpoint;
import org.obliq.debug.session.BreakpointOptions;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.Target;

/** The client replaces whole groups of breakpoints. Those that stay the same keep their counts. */
final class BreakpointRequests {
  private record Wanted(Target target, BreakpointOptions options) {}

  /** The client's number for it outlasts a restart. */
  private record Installed(int id, Breakpoint breakpoint) {}

  private final Map<String, Map<Wanted, Installed>> groups = new HashMap<>();
  private volatile @Nullable Debugging debugging;
  private int lastId;
  private final Handles<DataLocation> locations = new Handles<>("variable");

  private DebugSession session() {
    return requireNonNull(debugging).session;
  }

  private Coordinates coordinates() {
    return requireNonNull(debugging).coordinates;
  }

  /** Sets all breakpoints in a new session. Watched variables have ended with the old one. */
  void moveTo(Debugging next, Outbox outbox) {
    debugging = next;
    requireNonNullElse(groups.remove("data"), Map.<Wanted, Installed>of())
        .values()
        .forEach(
            gone ->
                outbox.postSoon(
                    to -> to.breakpoint(event(BreakpointEventArgumentsReason.REMOVED, gone))));
    for (Map<Wanted, Installed> group : groups.values()) {
      group.replaceAll(
          (wanted, old) ->
              new Installed(
                  old.id,
                  session()
                      .breakpoints()
                      .add(session().sources().current(wanted.target), wanted.options)));
      group
          .values()
          .forEach(
              set ->
                  outbox.postSoon(
                      to -> to.breakpoint(event(BreakpointEventArgumentsReason.CHANGED, set))));
    }
  }

  private BreakpointEventArguments event(String reason, Installed installed) {
    BreakpointEventArguments event = new BreakpointEventArguments();
    event.setReason(reason);
    event.setBreakpoint(describe(installed));
    return event;
  }

  private Stream<Installed> all() {
    return groups.values().stream().flatMap(group -> group.values().stream());
  }

  void changed(Breakpoint breakpoint, IDebugProtocolClient client) {
    all()
        .filter(set -> set.breakpoint == breakpoint)
        .forEach(set -> client.breakpoint(event(BreakpointEventArgumentsReason.CHANGED, set)));
  }

  /** The client's numbers for some of the session's. */
  Integer[] numbers(List<Integer> ids) {
    return all()
        .filter(set -> ids.contains(set.breakpoint.id()))
        .map(Installed::id)
        .sorted()
        .toArray(Integer[]::new);
  }

  static ExceptionBreakpointsFilter[] filters() {
    return new ExceptionBreakpointsFilter[] {
      filter("uncaught", "Uncaught Failures", "An exception or error that no handler will trap"),
      filter("raised", "Raised Exceptions", "Every exception, trapped or not"),
      filter("errors", "Errors", "Every error, trapped or not")
    };
  }

  private static ExceptionBreakpointsFilter filter(String id, String label, String description) {
    ExceptionBreakpointsFilter filter = new ExceptionBreakpointsFilter();
    filter.setFilter(id);
    filter.setLabel(label);
    filter.setDescription(description);
    filter.setDefault_(id.equals("uncaught"));
    filter.setSupportsCondition(true);
    filter.setConditionDescription("For example: failure is \"net_failure\", or @server");
    return filter;
  }

  SetBreakpointsResponse lines(SetBreakpointsArguments request) {
    Coordinates coordinates = coordinates();
    SourceFile file = coordinates.file(request.getSource());
    SetBreakpointsResponse response = new SetBreakpointsResponse();
    response.setBreakpoints(
        replace(
            "source " + (file.path().isEmpty() ? file.hash() : file.path()),
            each(request.getBreakpoints())
                .map(
                    wanted ->
                        wanted(
                            coordinates.target(file, wanted.getLine(), wanted.getColumn()),
                            wanted.getCondition(),
                            wanted.getHitCondition(),
                            wanted.getLogMessage()))));
    Stream.of(response.getBreakpoints()).forEach(set -> set.setSource(request.getSource()));
    return response;
  }

  SetFunctionBreakpointsResponse routines(SetFunctionBreakpointsArguments request) {
    SetFunctionBreakpointsResponse response = new SetFunctionBreakpointsResponse();
    response.setBreakpoints(
        replace(
            "routines",
            each(request.getBreakpoints())
                .map(
                    wanted ->
                        wanted(
                            new Target.Routine(wanted.getName().strip()),
                            wanted.getCondition(),
                            wanted.getHitCondition(),
                            null))));
    return response;
  }

  SetExceptionBreakpointsResponse failures(SetExceptionBreakpointsArguments request) {
    SetExceptionBreakpointsResponse response = new SetExceptionBreakpointsResponse();
    response.setBreakpoints(
        replace(
            "failures",
            Stream.concat(
                each(request.getFilters()).map(id -> wanted(failures(id), null, null, null)),
                each(request.getFilterOptions())
                    .map(
                        wanted ->
                            wanted(
                                failures(wanted.getFilterId()),
                                wanted.getCondition(),
                                null,
                                null)))));
    return response;
  }

  private static Target failures(String id) {
    return Stream.of(Target.Failures.values())
        .filter(kind -> kind.name().equalsIgnoreCase(id))
        .findFirst()
        .orElseThrow(
            () ->
                new DebugException(
                    "the exception filters are uncaught, raised and errors, not '" + id + "'"));
  }

  DataBreakpointInfoResponse dataInfo(@Nullable DataLocation location) {
    if (location == null) {
      return new Unwatchable(
          "only a 'var', or a field of an object at a debugged site, can be watched");
    }
    DataBreakpointInfoResponse response = new DataBreakpointInfoResponse();
    response.setDataId(String.valueOf(locations.of(location)));
    response.setDescription(location.name() + " @ " + location.owner().name());
    response.setAccessTypes(new DataBreakpointAccessType[] {DataBreakpointAccessType.WRITE});
    response.setCanPersist(false);
    return response;
  }

  SetDataBreakpointsResponse data(SetDataBreakpointsArguments request) {
    SetDataBreakpointsResponse response = new SetDataBreakpointsResponse();
    response.setBreakpoints(
        replace(
            "data",
            each(request.getBreakpoints())
                .map(
                    wanted ->
                        wanted(
                            new Target.Data(
                                locations.get(
                                    wanted.getDataId().matches("[0-9]{1,9}")
                                        ? Integer.parseInt(wanted.getDataId())
                                        : 0)),
                            wanted.getCondition(),
                            wanted.getHitCondition(),
                            null))));
    return response;
  }

  BreakpointLocationsResponse locations(BreakpointLocationsArguments request) {
    Coordinates coordinates = coordinates();
    List<BreakpointLocation> found = new ArrayList<>();
    SourceFile file = coordinates.file(request.getSource());
    int last = requireNonNullElse(request.getEndLine(), request.getLine());
    for (Place place :
        file.hash().isEmpty() ? List.<Place>of() : session().sources().statements(file)) {
      int line = coordinates.line(place);
      if (line >= request.getLine() && line <= last) {
        int column = coordinates.column(place);
        if ((line > request.getLine() || column >= requireNonNullElse(request.getColumn(), 0))
            && (line < last || column <= requireNonNullElse(request.getEndColumn(), column))) {
          BreakpointLocation location = new BreakpointLocation();
          location.setLine(line);
          location.setColumn(column);
          found.add(location);
        }
      }
    }
    BreakpointLocationsResponse response = new BreakpointLocationsResponse();
    response.setBreakpoints(found.toArray(BreakpointLocation[]::new));
    return response;
  }

  private static <T> Stream<T> each(T @Nullable [] items) {
    return items == null ? Stream.empty() : Stream.of(items);
  }

  private static Wanted wanted(
      Target target, @Nullable String condition, @Nullable String hits, @Nullable String log) {
    return new Wanted(
        target,
        new BreakpointOptions(
            requireNonNullElse(condition, ""),
            requireNonNullElse(hits, ""),
            requireNonNullElse(log, "")));
  }

  private org.eclipse.lsp4j.debug.Breakpoint[] replace(String group, Stream<Wanted> wishes) {
    List<Wanted> all = wishes.toList();
    Map<Wanted, Installed> set = groups.computeIfAbsent(group, unused -> new HashMap<>());
    List<Installed> now =
        all.stream()
            .map(
                wanted ->
                    set.computeIfAbsent(
                        wanted,
                        added ->
                            new Installed(
                                ++lastId,
                                session().breakpoints().add(added.target, added.options))))
            .toList();
    set.values().stream()
        .filter(old -> !now.contains(old))
        .forEach(old -> session().breakpoints().remove(old.breakpoint));
    set.values().retainAll(now);
    return now.stream().map(this::describe).toArray(org.eclipse.lsp4j.debug.Breakpoint[]::new);
  }

  private org.eclipse.lsp4j.debug.Breakpoint describe(Installed installed) {
    org.eclipse.lsp4j.debug.Breakpoint described = new org.eclipse.lsp4j.debug.Breakpoint();
    Breakpoint breakpoint = installed.breakpoint;
    Place place = breakpoint.place();
    String doubt = breakpoint.doubt();
    described.setId(installed.id);
    described.setVerified(doubt == null);
    described.setMessage(doubt);
    described.setReason(
        doubt == null
            ? null
            : breakpoint.problem() == null
                ? BreakpointNotVerifiedReason.PENDING
                : BreakpointNotVerifiedReason.FAILED);
    if (place != null) {
      described.setLine(coordinates().line(place));
      described.setColumn(place.column() == 0 ? null : coordinates().column(place));
    }
    return described;
  }
}
