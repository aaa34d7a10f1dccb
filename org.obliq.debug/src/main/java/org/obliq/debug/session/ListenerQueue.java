package org.obliq.debug.session;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/** Hands events to the listener, in order, on a thread that no connection waits for. */
final class ListenerQueue {
  private static final int MOST_OUTPUT_QUEUED = 64;

  private final Semaphore room = new Semaphore(MOST_OUTPUT_QUEUED);
  private final SessionListener listener;
  private final ExecutorService queue =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "obliq-debug-events");
            thread.setDaemon(true);
            return thread;
          });

  ListenerQueue(SessionListener listener) {
    this.listener = listener;
  }

  synchronized void post(Consumer<SessionListener> event) {
    if (!queue.isShutdown()) {
      queue.execute(() -> event.accept(listener));
    }
  }

  /** Blocks while the listener is far behind, so that a site that prints fast fills no memory. */
  void postOutput(Consumer<SessionListener> event) {
    if (!queue.isShutdown()) {
      room.acquireUninterruptibly();
      post(
          target -> {
            room.release();
            event.accept(target);
          });
    }
  }

  synchronized void end(int status) {
    post(target -> target.ended(status));
    queue.shutdown();
  }
}
