package org.obliq.debug.dap;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.jspecify.annotations.Nullable;

/**
 * The way to the client. Requests and events take turns, so a step's response precedes its stop.
 */
final class Outbox {
  final Executor turns;
  volatile @Nullable IDebugProtocolClient client;

  Outbox(Executor turns) {
    this.turns = turns;
  }

  /** Sends an event after the response to the present request. */
  CompletableFuture<Void> post(Consumer<IDebugProtocolClient> event) {
    return CompletableFuture.runAsync(() -> event.accept(requireNonNull(client)), turns)
        .exceptionally(clientGone -> null);
  }

  void postSoon(Consumer<IDebugProtocolClient> event) {
    CompletableFuture<?> unused = post(event);
  }

  /** Within a request's turn: sends an event that no later stop may overtake. */
  void sendNow(Consumer<IDebugProtocolClient> event) {
    event.accept(requireNonNull(client));
  }
}
