package org.obliq.runtime.net.transport;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Bounds the size of one incoming message, and of all that are partly received. */
public final class Quota {
  private final int messageBytes;
  private final long queuedBytes;
  private final AtomicLong queued = new AtomicLong();

  public Quota(int messageBytes, long queuedBytes) {
    this.messageBytes = messageBytes;
    this.queuedBytes = queuedBytes;
  }

  /** Why a message of this size is refused, or null. */
  public @Nullable String refuses(long size) {
    return size > messageBytes
        ? "the message is over the limit of " + messageBytes + " bytes"
        : null;
  }

  /** Counts a fragment, or else says why it is refused. */
  public @Nullable String charge(int bytes) {
    if (queued.addAndGet(bytes) <= queuedBytes) {
      return null;
    }
    refund(bytes);
    return Refusal.TOO_MUCH_QUEUED + queuedBytes + " bytes";
  }

  public void refund(long bytes) {
    queued.addAndGet(-bytes);
  }
}
