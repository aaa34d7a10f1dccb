package org.obliq.debug.dap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.lsp4j.debug.Source;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.Hop;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.debug.protocol.SourceFile;
import org.obliq.debug.session.Route;

/**
 * The answer to {@code obliq/hops}.
 *
 * @param hops the thread's hops so far, a line each
 * @param arrows the same for drawing, followed by those that a simulated run has gone back over
 * @param cut whether older ones are missing
 */
public record HopsResponse(List<String> hops, List<Arrow> arrows, List<String> sites, boolean cut) {
  /** The moment is 0 unless the run is simulated. */
  public record Arrow(
      String from,
      String to,
      String kind,
      String label,
      boolean ahead,
      long moment,
      @Nullable Source source,
      int line) {}

  static HopsResponse of(Debugging debugging, int thread) {
    Route route = debugging.session.route(thread);
    Map<SourceFile, Source> sources = new HashMap<>();
    List<Arrow> arrows = new ArrayList<>();
    for (Hop hop : Stream.concat(route.past().stream(), route.ahead().stream()).toList()) {
      boolean call = hop.kind() == Hop.Kind.CALL;
      Place place = hop.place();
      arrows.add(
          new Arrow(
              (call ? hop.caller() : hop.callee()).name(),
              (call ? hop.callee() : hop.caller()).name(),
              hop.kind().name().toLowerCase(Locale.ROOT),
              hop.operation(),
              arrows.size() >= route.past().size(),
              hop.moment(),
              place == null
                  ? null
                  : sources.computeIfAbsent(place.source(), debugging.coordinates::source),
              place == null ? 0 : debugging.coordinates.line(place)));
    }
    return new HopsResponse(
        route.past().stream().map(Hop::toString).toList(),
        arrows,
        debugging.session.sites().stream().map(SiteRef::name).toList(),
        route.cut());
  }
}
