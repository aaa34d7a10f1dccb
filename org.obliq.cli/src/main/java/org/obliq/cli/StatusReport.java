package org.obliq.cli;

import com.google.gson.GsonBuilder;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.net.calls.CallCounts;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.site.SiteStatus;
import org.obliq.runtime.value.Values;

/** What {@code obliq status} has learnt, for people or as JSON. */
final class StatusReport {
  private static final int MEGABYTE = 1 << 20;

  private final Map<String, SiteAddress> names;
  private final SiteAddress asking;
  private final Map<SiteAddress, SiteStatus> sites = new LinkedHashMap<>();
  private final Map<SiteAddress, String> silent = new LinkedHashMap<>();

  StatusReport(Map<String, SiteAddress> names, SiteAddress asking) {
    this.names = names;
    this.asking = asking;
  }

  /** With a part of the site's id, so that it cannot mean a call of a site that has restarted. */
  static String callId(SiteAddress site, long number) {
    return HexFormat.of().toHexDigits((int) site.id().low()) + "-" + number;
  }

  void add(SiteAddress site, SiteStatus status) {
    sites.put(site, status);
  }

  void addSilent(SiteAddress site, String why) {
    silent.put(site, why);
  }

  boolean isComplete() {
    return silent.isEmpty();
  }

  private List<SiteStatus.PeerStatus> peersOf(SiteStatus status) {
    return status.peers().stream().filter(peer -> !peer.site().equals(asking)).toList();
  }

  void writeText(PrintWriter out, PrintWriter err) {
    out.println(Values.count(names.size(), "name"));
    names.forEach((name, owner) -> out.println("  " + Literals.text(name) + " from " + owner));
    sites.forEach((site, status) -> writeText(out, site, status));
    silent.values().forEach(why -> err.println("obliq: error: " + why));
  }

  private void writeText(PrintWriter out, SiteAddress site, SiteStatus status) {
    out.println("site " + site + ": " + Values.count(status.exports(), "export"));
    for (SiteStatus.PeerStatus peer : peersOf(status)) {
      out.println(
          "  peer "
              + peer.site()
              + ": "
              + Values.count(peer.connections(), "connection")
              + ", holds "
              + peer.holds()
              + " of the exports, owns "
              + Values.count(peer.held(), "reference")
              + " held here");
    }
    status
        .threads()
        .forEach(thread -> out.println("  thread " + thread.replaceFirst("^thread ", "")));
    SiteStatus.Load load = status.load();
    if (load != null) {
      CallCounts.Totals totals = load.totals();
      out.println(
          "  heap "
              + load.heapUsed() / MEGABYTE
              + " of "
              + load.heapMost() / MEGABYTE
              + " MB; "
              + Values.count(totals.served(), "call")
              + " served, "
              + totals.failed()
              + " failed, "
              + totals.refused()
              + " refused");
      for (SiteStatus.CallStatus call : load.calls()) {
        out.println(
            "  call "
                + callId(site, call.number())
                + " from "
                + call.from()
                + (call.orphaned() ? " (gone)" : "")
                + ": "
                + call.operation()
                + ", for "
                + call.millis()
                + " ms, "
                + call.state());
      }
    }
  }

  void writeJson(PrintWriter out) {
    List<Object> named = new ArrayList<>();
    names.forEach(
        (name, owner) ->
            named.add(
                object("name", name, "site", owner.name(), "address", owner.address().toString())));
    List<Object> described = new ArrayList<>();
    sites.forEach((site, status) -> described.add(describe(site, status)));
    silent.forEach((site, why) -> described.add(with(describe(site), "error", why)));
    out.println(
        new GsonBuilder()
            .setPrettyPrinting()
            .disableHtmlEscaping()
            .create()
            .toJson(object("names", named, "sites", described)));
  }

  private static Map<String, Object> describe(SiteAddress site) {
    return object(
        "name", site.name(), "id", site.id().toString(), "address", site.address().toString());
  }

  private Map<String, Object> describe(SiteAddress site, SiteStatus status) {
    List<Map<String, Object>> peers =
        peersOf(status).stream()
            .map(
                peer ->
                    with(
                        describe(peer.site()),
                        "connections",
                        peer.connections(),
                        "holds",
                        peer.holds(),
                        "held",
                        peer.held()))
            .toList();
    Map<String, Object> described =
        with(
            describe(site),
            "exports",
            status.exports(),
            "peers",
            peers,
            "threads",
            status.threads());
    SiteStatus.Load load = status.load();
    if (load != null) {
      CallCounts.Totals totals = load.totals();
      described.put("heap", object("usedBytes", load.heapUsed(), "maxBytes", load.heapMost()));
      described.put(
          "calls",
          object(
              "served",
              totals.served(),
              "failed",
              totals.failed(),
              "refused",
              totals.refused(),
              "made",
              totals.made(),
              "netFailures",
              totals.netFailures()));
      described.put(
          "latencyMicros",
          object(
              "mean",
              totals.meanMicros(),
              "p50",
              totals.medianMicros(),
              "p99",
              totals.p99Micros(),
              "max",
              totals.longestMicros()));
      described.put("inProgress", load.calls().stream().map(call -> describe(site, call)).toList());
    }
    return described;
  }

  private static Map<String, Object> describe(SiteAddress site, SiteStatus.CallStatus call) {
    return with(
        object(
            "id", callId(site, call.number()), "from", call.from(), "operation", call.operation()),
        "millis",
        call.millis(),
        "state",
        call.state(),
        "orphaned",
        call.orphaned());
  }

  private static Map<String, Object> object(Object... namesAndValues) {
    return with(new LinkedHashMap<>(), namesAndValues);
  }

  private static Map<String, Object> with(Map<String, Object> object, Object... namesAndValues) {
    for (int i = 0; i < namesAndValues.length; i += 2) {
      object.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return object;
  }
}
