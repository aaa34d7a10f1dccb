package org.obliq.debug.protocol;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/**
 * What a session asks of the process that simulates all the sites. Each site has an agent besides.
 */
public interface ConductorProtocol {
  /** The WebSocket subprotocol. */
  String NAME = "obliq-conductor.v1";

  /** Without {@code debug} there are no agents. Without {@code output} the process prints it. */
  record Begin(boolean debug, boolean stopOnEntry, boolean output) {}

  /**
   * A breakpoint, for the way back.
   *
   * @param sites where it applies; none means everywhere
   * @param moments the only ones at which it stops, if that depends on more than its condition
   */
  record Watch(AgentProtocol.Trigger trigger, List<String> sites, @Nullable List<Long> moments) {}

  /** A step back is measured from a thread's frame, and a write is that of {@code data}. */
  record Travel(
      Travel.Kind kind,
      AgentProtocol.@Nullable FrameId from,
      boolean byStatement,
      @Nullable DataLocation data,
      List<Watch> watches,
      long moment) {
    /** How far back. */
    public enum Kind {
      IN,
      OVER,
      OUT,
      CONTINUE,
      WRITE,
      /** To the moment that is given, which may lie ahead. */
      MOMENT
    }
  }

  @JsonRequest
  CompletableFuture<Void> begin(Begin begin);

  /** Answered as it sets out. The stop that it leads to comes from an agent. */
  @JsonRequest
  CompletableFuture<Void> travel(Travel travel);

  /** Stops the program at the next statement of any thread. */
  @JsonRequest
  CompletableFuture<Void> pause();

  /** What the conductor tells, and asks of, its session. */
  interface Audience {
    record Output(String site, boolean error, String text) {}

    record News(String text) {}

    /** The addresses of agents. With {@code all}, they are those of a new run. */
    record Join(List<String> agents, boolean stopOnEntry, boolean all) {}

    record Moment(long moment) {}

    @JsonNotification
    void output(Output output);

    @JsonNotification
    void notice(News news);

    /** A value was set, so what followed this moment will not happen again. */
    @JsonNotification
    void branched(Moment moment);

    @JsonRequest
    CompletableFuture<Void> join(Join join);

    /** The run is about to be given up for another, and its agents with it. */
    @JsonRequest
    CompletableFuture<Void> leave();
  }
}
