package org.obliq.dsl.syntax;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Runs work that recurses over a tree on a stack that holds the deepest tree allowed. */
public final class DeepStack {
  private static final long STACK_BYTES = 128L << 20;
  private static final Executor WORKERS =
      new ThreadPoolExecutor(
          0, Integer.MAX_VALUE, 10, TimeUnit.SECONDS, new SynchronousQueue<>(), Worker::new);

  private DeepStack() {}

  /** Waits for the result even if interrupted, and keeps the interrupt for the caller. */
  public static <T> T call(Supplier<T> work) {
    if (Thread.currentThread() instanceof Worker) {
      return work.get();
    }
    try {
      return CompletableFuture.supplyAsync(work, WORKERS).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }

  private static final class Worker extends Thread {
    Worker(Runnable task) {
      super(null, task, "obliq-syntax", STACK_BYTES, false);
      setDaemon(true);
    }
  }
}
