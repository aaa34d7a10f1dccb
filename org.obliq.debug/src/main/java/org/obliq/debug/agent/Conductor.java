package org.obliq.debug.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.Channel;
import org.obliq.debug.protocol.ConductorProtocol;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Listener;
import org.obliq.runtime.net.transport.Transport;
import org.obliq.runtime.simulation.RunListener;
import org.obliq.runtime.simulation.Scenario;
import org.obliq.runtime.simulation.schedule.Seed;

/**
 * Runs one seed for a debugger. A run cannot go backwards, but it repeats itself; so this runs it
 * again, as often as it takes, and keeps what must outlast each {@link Pass}.
 */
public final class Conductor implements ConductorProtocol {
  final Scenario scenario;
  final Seed seed;

  /** Prints the output, for a session that does not take it. */
  final RunListener plain;

  private final CompletableFuture<Begin> begun = new CompletableFuture<>();
  private final CompletableFuture<Channel<Audience>> channel = new CompletableFuture<>();

  /** By moment, the errands that have set values. */
  private final TreeMap<Long, List<Errand>> edits = new TreeMap<>();

  /** How much of each stream the user has seen. */
  private final Map<String, Long> shown = new HashMap<>();

  private volatile @Nullable Pass pass;

  record Errand(int site, Consumer<Inspector> redo) {}

  public Conductor(Scenario scenario, Seed seed, RunListener plain) {
    this.scenario = scenario;
    this.seed = seed;
    this.plain = plain;
  }

  /**
   * Waits for a session, and runs until the program ends or the session does.
   *
   * @param announce tells the session where to connect
   * @return the status of {@code obliq up}
   */
  public int serve(Transport transport, Announcer announce) throws IOException {
    try (Listener listener =
        transport.listen(new Address(Address.LOOPBACK, 0), NAME, Channel.quota(), 1)) {
      listener.start(this::converse);
      announce.tell(listener.address());
      begun.join();
      int status = 0;
      for (Journey journey = Journey.FIRST; journey != null && !channel.join().isClosed(); ) {
        Pass current = new Pass(this, journey);
        pass = current;
        if (channel.join().isClosed()) {
          break;
        }
        status = current.execute();
        journey = current.next;
      }
      leave();
      return status;
    }
  }

  /** Passes the conductor's address on. */
  public interface Announcer {
    void tell(Address address) throws IOException;
  }

  private void converse(Listener.Caller caller) throws IOException {
    Channel<Audience> opened =
        new Channel<>(caller.connection(), ConductorProtocol.class, Audience.class);
    channel.complete(opened);
    try {
      caller.welcome(new byte[0]);
      opened.serve(this);
    } finally {
      opened.close();
      begun.complete(new Begin(false, false, false));
      Pass current = pass;
      if (current != null) {
        current.end();
      }
    }
  }

  @Override
  public CompletableFuture<Void> begin(Begin begin) {
    begun.complete(begin);
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public CompletableFuture<Void> travel(Travel travel) {
    return requireNonNull(pass).travel(travel);
  }

  @Override
  public CompletableFuture<Void> pause() {
    Pass current = pass;
    if (current != null) {
      current.pause();
    }
    return CompletableFuture.completedFuture(null);
  }

  boolean debugs() {
    return begun.join().debug();
  }

  /** A session that has gone ends the run by itself. */
  private void ask(Function<Audience, CompletableFuture<Void>> request) {
    channel.join().ask(request).handle((done, gone) -> true).join();
  }

  void join(List<String> agents, boolean entry, boolean all) {
    ask(
        session ->
            session.join(new Audience.Join(agents, entry && begun.join().stopOnEntry(), all)));
  }

  void leave() {
    ask(Audience::leave);
  }

  void notice(String text) {
    channel.join().remote().notice(new Audience.News(text));
  }

  void print(String site, boolean error, byte[] bytes) throws IOException {
    if (begun.join().output()) {
      channel.join().remote().output(new Audience.Output(site, error, new String(bytes, UTF_8)));
    } else {
      plain.printed(site, error, bytes);
    }
  }

  /** Of the last so many bytes of a stream that has this length now, how many are no news. */
  int seen(String stream, long length, int count) {
    long before = shown.getOrDefault(stream, 0L);
    shown.put(stream, Math.max(before, length));
    return (int) Math.max(0, count - Math.max(0, length - before));
  }

  long editAfter(long moment) {
    return Objects.requireNonNullElse(edits.higherKey(moment), Long.MAX_VALUE);
  }

  List<Errand> editsAt(long moment) {
    return edits.getOrDefault(moment, List.of());
  }

  /** Starts a new future at a moment. */
  void branch(long moment, List<Errand> errands, Map<String, Long> produced) {
    edits.tailMap(moment, false).clear();
    edits.computeIfAbsent(moment, unused -> new ArrayList<>()).addAll(errands);
    shown.clear();
    shown.putAll(produced);
    channel.join().remote().branched(new Audience.Moment(moment));
  }
}
