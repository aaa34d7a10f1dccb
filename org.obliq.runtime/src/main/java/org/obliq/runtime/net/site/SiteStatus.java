package org.obliq.runtime.net.site;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.net.calls.CallCounts;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.references.Imports;
import org.obliq.runtime.thread.Absence;
import org.obliq.runtime.thread.Arrival;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.ThreadHandle;
import org.obliq.runtime.value.Value;

/**
 * What a site is doing, for {@code obliq status}. {@code exports} counts the values that others can
 * reach. A site of the first release tells nothing of its load.
 */
public record SiteStatus(
    int exports, List<PeerStatus> peers, List<String> threads, @Nullable Load load) {
  private static final int MOST_THREADS_LISTED = 1000;

  /** How many of this site's values the peer holds, and how many of the peer's this site does. */
  public record PeerStatus(SiteAddress site, int connections, int holds, int held) {}

  /** The heap, in bytes, which the sites of one JVM share; and the calls. */
  public record Load(
      long heapUsed, long heapMost, CallCounts.Totals totals, List<CallStatus> calls) {}

  /** A call in progress. It is {@code orphaned} when nobody waits for its result any more. */
  public record CallStatus(
      long number, String from, String operation, long millis, String state, boolean orphaned) {}

  static SiteStatus of(Network network) {
    List<PeerStatus> peers =
        network.peers.all().stream()
            .map(
                peer ->
                    new PeerStatus(
                        peer.address,
                        peer.lanes().size(),
                        network.references.exports.heldBy(peer),
                        Imports.from(peer).size()))
            .filter(peer -> peer.connections + peer.holds + peer.held > 0)
            .sorted(Comparator.comparing(peer -> peer.site.name()))
            .toList();
    List<ThreadHandle> all = network.site.threads().all();
    List<String> threads =
        new ArrayList<>(
            all.stream().map(SiteStatus::describe).sorted().limit(MOST_THREADS_LISTED).toList());
    if (all.size() > threads.size()) {
      threads.add("and " + (all.size() - threads.size()) + " more");
    }
    return new SiteStatus(network.references.exports.size(), peers, threads, load(network));
  }

  private static Load load(Network network) {
    Runtime java = Runtime.getRuntime();
    List<CallStatus> calls =
        network.calls.callee.inProgress().stream()
            .map(
                call ->
                    new CallStatus(
                        call.number(),
                        call.from(),
                        call.operation(),
                        TimeUnit.NANOSECONDS.toMillis(call.nanos()),
                        state(call.thread()),
                        call.thread().isOrphaned()))
            .toList();
    return new Load(
        java.totalMemory() - java.freeMemory(),
        java.maxMemory(),
        network.calls.counts.totals(),
        calls);
  }

  private static String describe(ThreadHandle handle) {
    ObliqThread thread = handle.current();
    Arrival arrival = thread == null ? null : thread.arrival;
    String name =
        !handle.name().isEmpty()
            ? handle.name()
            : arrival != null ? "from " + arrival.caller() : "a visitor";
    return name + ": " + (thread == null ? "has left, and holds a mutex" : state(thread));
  }

  private static String state(ObliqThread thread) {
    Object awaited = thread.waitingFor();
    return awaited == null
        ? "runs"
        : awaited instanceof Absence absence
            ? "is at " + absence.site()
            : "waits for " + (awaited instanceof Value value ? value.kind() : awaited);
  }

  void write(ByteWriter out) {
    out.count(exports).count(peers.size());
    peers.forEach(
        peer -> peer.site.write(out).count(peer.connections).count(peer.holds).count(peer.held));
    out.count(threads.size());
    threads.forEach(out::string);
    if (load != null) {
      load.totals.write(out.count(load.heapUsed).count(load.heapMost)).count(load.calls.size());
      for (CallStatus call : load.calls) {
        out.count(call.number)
            .string(call.from)
            .string(call.operation)
            .count(call.millis)
            .string(call.state)
            .bool(call.orphaned);
      }
    }
  }

  static SiteStatus read(ByteReader in) {
    int any = Integer.MAX_VALUE;
    int exports = in.below(any);
    List<PeerStatus> peers =
        Stream.generate(
                () ->
                    new PeerStatus(
                        SiteAddress.read(in), in.below(any), in.below(any), in.below(any)))
            .limit(in.size())
            .toList();
    List<String> threads = Stream.generate(in::string).limit(in.size()).toList();
    return new SiteStatus(exports, peers, threads, in.remaining() == 0 ? null : readLoad(in));
  }

  private static Load readLoad(ByteReader in) {
    return new Load(
        in.count(),
        in.count(),
        CallCounts.Totals.read(in),
        Stream.generate(
                () ->
                    new CallStatus(
                        in.count(), in.string(), in.string(), in.count(), in.string(), in.bool()))
            .limit(in.size())
            .toList());
  }
}
