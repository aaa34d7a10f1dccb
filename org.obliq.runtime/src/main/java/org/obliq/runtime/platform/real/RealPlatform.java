package org.obliq.runtime.platform.real;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.files.Disk;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.net.transport.Transport;
import org.obliq.runtime.platform.Platform;
import org.slf4j.LoggerFactory;

/** This JVM. */
public final class RealPlatform implements Platform {
  public static final RealPlatform INSTANCE = new RealPlatform();

  private static final int MOST_RETIRED = 4096;

  private final Set<Long> retired = new LinkedHashSet<>();
  private volatile @Nullable Consumer<String> breakdown;

  /** A Java thread that belongs to some other platform. */
  public interface Guest {
    Platform platform();
  }

  private RealPlatform() {}

  /** The platform of the calling thread, for the rare code that has no site at hand. */
  public static Platform orGuest() {
    return Thread.currentThread() instanceof Guest guest ? guest.platform() : INSTANCE;
  }

  /** Computes on a fresh stack. The work must not wait, and so no run can tell the difference. */
  public static <T extends @Nullable Object> T onDeepStack(String name, Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, task -> Carriers.roomy(name, task)).join();
  }

  /** Has a message delivered when the runtime cannot go on. Otherwise it is only logged. */
  public void onBreakdown(Consumer<String> handler) {
    breakdown = handler;
  }

  @Override
  public long nanoTime() {
    return System.nanoTime();
  }

  @Override
  public Instant now() {
    return Instant.now();
  }

  @Override
  public long randomLong() {
    return ThreadLocalRandom.current().nextLong();
  }

  @Override
  public long secretLong() {
    return Secrets.next();
  }

  @Override
  public void start(String name, Purpose purpose, Runnable work) {
    Carriers.start(name, purpose, new Reported(work));
  }

  private record Reported(Runnable work) implements Runnable {
    @Override
    public void run() {
      try {
        work.run();
      } catch (RuntimeException | Error thrown) {
        INSTANCE.fault(thrown);
      }
    }
  }

  @Override
  public Runnable waker() {
    return new Waker(Thread.currentThread());
  }

  private record Waker(Thread thread) implements Runnable {
    @Override
    public void run() {
      LockSupport.unpark(thread);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Waker waker && waker.thread == thread;
    }

    @Override
    public int hashCode() {
      return thread.hashCode();
    }
  }

  @Override
  public void park(long nanos) {
    if (nanos == FOREVER) {
      LockSupport.park();
    } else {
      LockSupport.parkNanos(nanos);
    }
  }

  @Override
  public Runnable after(long nanos, Runnable action) {
    return Alarms.set(nanos, action);
  }

  @Override
  public Runnable whileInterrupted(Runnable action) {
    return InterruptWatch.begin(action);
  }

  @Override
  public <T> Supplier<@Nullable T> weakly(T value, @Nullable Runnable collected) {
    return WeakValue.of(value, collected);
  }

  @Override
  public void collectGarbage() {
    System.gc();
  }

  @Override
  public Transport transport(Transport.Settings settings) throws IOException {
    return new WebSocketTransport(
        Credentials.load(settings.credentials(), settings.insecure()),
        settings.patience(),
        settings.sockets());
  }

  @Override
  public Disk disk() {
    return RealDisk.INSTANCE;
  }

  @Override
  public long processMark() {
    return ProcessMarks.OWN;
  }

  @Override
  public synchronized void retire(long serial) {
    retired.add(serial);
    if (retired.size() > MOST_RETIRED) {
      retired.remove(retired.iterator().next());
    }
  }

  @Override
  public boolean hasEnded(long processMark, long serial) {
    if (processMark != ProcessMarks.OWN) {
      return ProcessMarks.hasEnded(processMark);
    }
    synchronized (this) {
      return retired.contains(serial);
    }
  }

  /** A full heap passes. A class that could not be set up meanwhile stays broken for good. */
  @Override
  public void fault(Throwable thrown) {
    Consumer<String> handler = breakdown;
    if (handler != null && isBrokenClass(thrown)) {
      handler.accept("the site cannot go on, probably because its heap was full: " + thrown);
    } else if (!stemsFromFullHeap(thrown)) {
      LoggerFactory.getLogger(RealPlatform.class).error("internal fault", thrown);
    }
  }

  private static boolean isBrokenClass(Throwable thrown) {
    String prefix = "Could not initialize class ";
    String message = String.valueOf(thrown.getMessage());
    return thrown instanceof NoClassDefFoundError
        && Stream.of("org.obliq.runtime.", "org.java_websocket.", "java", "sun.", "jdk.")
            .anyMatch(owner -> message.startsWith(prefix + owner));
  }

  private static boolean stemsFromFullHeap(@Nullable Throwable thrown) {
    return thrown != null
        && (thrown instanceof OutOfMemoryError || stemsFromFullHeap(thrown.getCause()));
  }

  /** Draws random bytes in bulk, since each draw may be a system call. */
  private static final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final ByteBuffer BYTES = ByteBuffer.wrap(new byte[1024]).position(1024);

    static synchronized long next() {
      if (!BYTES.hasRemaining()) {
        byte[] fresh = new byte[BYTES.capacity()];
        RANDOM.nextBytes(fresh);
        BYTES.clear().put(fresh).flip();
      }
      return BYTES.getLong();
    }
  }
}
