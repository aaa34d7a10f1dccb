package org.obliq.runtime.net;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Dialer;
import org.obliq.runtime.net.transport.Listener;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.thread.Carriers;

/**
 * A conversation with a peer, in which the two ends send strictly in turn. It outlives its
 * connection: when that breaks, the end that opened it dials again, both say how many messages they
 * have had, and the one whose last message was lost sends it again. So every message arrives
 * exactly once, or the lane closes.
 */
final class Lane {
  private static final long FIRST_RETRY_MILLIS = 5;
  private static final long SLOWEST_RETRY_MILLIS = 500;

  /**
   * An end that waits to be dialed again does so for longer than the other tries, or leaves a lane
   * idle.
   */
  private static final int FAILURE_TIMES_AWAITED = 3;

  final Peer peer;
  final long id;
  final boolean dialed;
  final CodeStore.Table codeTable = new CodeStore.Table();

  /** The innermost call being served from this lane. */
  volatile @Nullable Visit visit;

  /** When it was last given back to its peer's pool. */
  long idleSince;

  private @Nullable Connection connection;
  private long sent;
  private long received;
  private @Nullable ByteBuffer unconfirmed;

  /**
   * References in the last message, which must stay alive until the other end has taken hold of
   * them.
   */
  @SuppressWarnings("unused")
  private @Nullable Object inFlight;

  private volatile @Nullable String closedBecause;

  Lane(Peer peer, long id, boolean dialed) {
    this.peer = peer;
    this.id = id;
    this.dialed = dialed;
  }

  boolean isOpen() {
    return closedBecause == null;
  }

  /** The last message sent, until the next one arrives. */
  synchronized @Nullable ByteBuffer unconfirmed() {
    return unconfirmed == null ? null : unconfirmed.duplicate();
  }

  /** Never fails: a broken connection is mended by the {@link #receive} that follows. */
  void send(ByteWriter message, @Nullable Object references) {
    Connection current;
    synchronized (this) {
      unconfirmed = message.view();
      inFlight = references;
      sent++;
      current = connection;
    }
    transmit(current, message.view());
  }

  private static void transmit(@Nullable Connection connection, @Nullable ByteBuffer message) {
    if (connection != null && message != null) {
      try {
        connection.send(message);
      } catch (IOException e) {
        connection.close();
      }
    }
  }

  /**
   * After a {@link Refusal.Oversized} it is this end's turn; after any other exception the lane is
   * closed.
   */
  ByteReader receive() throws IOException {
    while (true) {
      Connection current = current();
      try {
        byte[] message = current.receive();
        if (count(current)) {
          return new ByteReader(message);
        }
      } catch (Refusal.Oversized e) {
        if (count(current)) {
          throw e;
        }
      } catch (Refusal e) {
        close(Refusal.describe(e));
      } catch (IOException e) {
        mend(current);
      }
    }
  }

  private synchronized Connection current() throws Refusal {
    if (closedBecause != null) {
      throw new Refusal(closedBecause);
    }
    return requireNonNull(connection);
  }

  /** A message from a connection that has been replaced does not count: it will come again. */
  private synchronized boolean count(Connection from) {
    if (from != connection) {
      return false;
    }
    received++;
    unconfirmed = null;
    inFlight = null;
    peer.heard();
    return true;
  }

  private void mend(Connection broken) throws IOException {
    broken.close();
    if (dialed) {
      dial();
    } else if (!awaitRedial(broken)) {
      peer.abandon(this, peer.isGone() ? "it has ended" : "the connection broke");
    }
  }

  /**
   * Opens the lane, or opens it again. Tries for the failure time, unless the answer is a clear no.
   */
  void dial() throws IOException {
    long giveUp = System.nanoTime() + peer.network.limits.failureTime().toNanos();
    for (long delay = FIRST_RETRY_MILLIS;
        isOpen();
        delay = Math.min(2 * delay, SLOWEST_RETRY_MILLIS)) {
      try {
        Dialer.Dialed opened = peer.dial(id, sent == 0, received);
        transmit(opened.connection(), adopt(opened.connection(), opened.welcome().count()));
        return;
      } catch (IOException | MalformedException e) {
        if (Refusal.isFinal(e) || System.nanoTime() - giveUp > 0) {
          peer.abandon(this, Peer.describe(e));
        }
      }
      if (isOpen()) {
        Carriers.sleep(delay);
      }
    }
    throw new Refusal(requireNonNull(closedBecause));
  }

  /** Takes a connection that the peer has dialed for this lane. */
  void accept(Listener.Caller caller, long receivedThere) throws IOException {
    ByteBuffer lost;
    synchronized (this) {
      caller.welcome(new ByteWriter().count(received).toArray());
      lost = adopt(caller.connection(), receivedThere);
    }
    transmit(caller.connection(), lost);
  }

  /** Gives the message that must be sent again, if there is one. */
  private synchronized @Nullable ByteBuffer adopt(Connection fresh, long receivedThere)
      throws Refusal {
    if (closedBecause != null) {
      fresh.close();
      throw new Refusal(closedBecause);
    } else if (connection != null) {
      connection.close();
    }
    connection = fresh;
    peer.heard();
    notifyAll();
    return receivedThere < sent ? unconfirmed() : null;
  }

  /** Says whether the peer has dialed again. */
  private synchronized boolean awaitRedial(Connection broken) {
    long giveUp =
        System.nanoTime() + FAILURE_TIMES_AWAITED * peer.network.limits.failureTime().toNanos();
    if (connection == broken && isOpen()) {
      peer.suspect();
    }
    try {
      while (connection == broken && isOpen() && !peer.isGone() && giveUp - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, giveUp - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return connection != broken;
  }

  synchronized void stopAwaitingRedial() {
    notifyAll();
  }

  /** Whether a reply on this lane would still reach its caller. */
  boolean isAnswerable() {
    return isOpen() && !peer.isGone();
  }

  /** Tells the other end not to mend the lane, and closes it. Only on this end's turn. */
  void hangUp(String reason) {
    Connection current;
    synchronized (this) {
      current = isOpen() ? connection : null;
    }
    if (current != null) {
      current.close(reason);
    }
    close(reason);
  }

  /** From any thread: makes the conversation fail at this end. */
  void close(String reason) {
    synchronized (this) {
      if (closedBecause == null) {
        closedBecause = reason;
      }
      if (connection != null) {
        connection.close();
      }
      notifyAll();
    }
    peer.forget(this);
  }
}
