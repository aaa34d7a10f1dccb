package org.obliq.debug.protocol;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** What an agent tells, and asks of, its session. */
public interface SessionProtocol {
  record Began(String thread, String name) {}

  record Ending(List<String> threads) {}

  /** An error's message or an exception's name, and the whole of what the site would print. */
  record FailureState(boolean error, String text, boolean uncaught, String report) {}

  /** An {@code echoed} description is the session's own, from a {@code hold}. */
  record Stopped(
      String thread,
      String name,
      StopReason reason,
      String description,
      boolean echoed,
      List<Integer> triggers,
      @Nullable FailureState failure) {}

  /**
   * A trigger's condition holds, or has the {@code problem}. A log point has its message. Only a
   * simulated run has moments, which count from 1.
   */
  record Hit(
      int trigger,
      @Nullable Place place,
      @Nullable String message,
      @Nullable String problem,
      long moment) {}

  @JsonNotification
  void began(Began thread);

  @JsonNotification
  void ended(AgentProtocol.ThreadId thread);

  @JsonNotification
  void stopped(Stopped stopped);

  /** A stopped thread goes on although nobody resumed it: it was aborted. */
  @JsonNotification
  void escaped(AgentProtocol.ThreadId thread);

  /** The site ends in order. */
  @JsonNotification
  void closing();

  /** Answers whether the thread is to stop. */
  @JsonRequest
  CompletableFuture<Boolean> hit(Hit hit);

  /** A thread is about to call a site for the first time, and waits for the answer. */
  @JsonRequest
  CompletableFuture<Void> reached(SiteRef site);

  /** A thread is about to run code of a file for the first time, and waits for the answer. */
  @JsonRequest
  CompletableFuture<Void> met(SourceFile source);

  /** The site would end. Answered once none of these threads is stopped or stepping. */
  @JsonRequest
  CompletableFuture<Void> ending(Ending ending);

  /** Answers whether a handler at any site may trap the failure. */
  @JsonRequest
  CompletableFuture<Boolean> trapped(AgentProtocol.TrapQuery query);
}
