package org.obliq.runtime.net;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.thread.Absence;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.ThreadHandle;
import org.obliq.runtime.value.Value;

/**
 * What a site is doing, for {@code obliq status}. {@code exports} counts the values that others can
 * reach.
 */
public record SiteStatus(int exports, List<PeerStatus> peers, List<String> threads) {
  private static final int MOST_THREADS_LISTED = 1000;

  /** How many of this site's values the peer holds, and how many of the peer's this site does. */
  public record PeerStatus(SiteAddress site, int connections, int holds, int held) {}

  static SiteStatus of(Network network) {
    List<PeerStatus> peers =
        network.peers().stream()
            .map(
                peer ->
                    new PeerStatus(
                        peer.address,
                        peer.lanes().size(),
                        network.exports.heldBy(peer),
                        peer.imports.size()))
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
    return new SiteStatus(network.exports.size(), peers, threads);
  }

  private static String describe(ThreadHandle handle) {
    ObliqThread thread = handle.current();
    String name =
        !handle.name().isEmpty()
            ? handle.name()
            : thread != null && thread.networkState instanceof Visit visit
                ? "from " + visit.lane.peer.address.name()
                : "a visitor";
    if (thread == null) {
      return name + ": has left, and holds a mutex";
    }
    Object awaited = thread.waitingFor();
    return name
        + ": "
        + (awaited == null
            ? "runs"
            : awaited instanceof Absence absence
                ? "is at " + absence.site()
                : "waits for " + (awaited instanceof Value value ? value.kind() : awaited));
  }

  void write(ByteWriter out) {
    out.count(exports).count(peers.size());
    peers.forEach(
        peer -> peer.site.write(out).count(peer.connections).count(peer.holds).count(peer.held));
    out.count(threads.size());
    threads.forEach(out::string);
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
    return new SiteStatus(exports, peers, Stream.generate(in::string).limit(in.size()).toList());
  }
}
