package org.obliq.runtime.net.peers;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Listener;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.net.transport.Transport;
import org.obliq.runtime.platform.Waiters;

/**
 * A conversation with a peer, in which the two ends send strictly in turn. It outlives its
 * connection: when that breaks, the end that opened it dials again, both say how many messages they
 * have had, and the one whose last message was lost sends it again. So every message arrives
 * exactly once, or the lane closes.
 */
public final class Lane {
  private static final long FIRST_RETRY_NANOS = 5_000_000;
  private static final int RETRIES_PER_FAILURE_TIME = 20;

  /**
   * An end that waits to be dialed again does so for longer than the other tries, or leaves a lane
   * idle.
   */
  private static final int FAILURE_TIMES_AWAITED = 3;

  public final Peer peer;
  final long id;
  final boolean dialled;
  final Waiters changes;

  /** What the calls on this lane keep. */
  public volatile @Nullable Tenant tenant;

  /** Whether dialling goes on for the failure time. */
  boolean patient = true;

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
  private Collection<?> inFlight = List.of();

  /**
   * Whether some of them are a third site's, which counts no hold until the other end asks it to.
   */
  private boolean passesOn;

  private volatile @Nullable String closedBecause;

  /** Hears when the other end stops listening. */
  public interface Tenant {
    /** No reply will reach the other end any more. */
    void lost();

    /** The other end has said that it gave the lane up, and so may not have had the last reply. */
    void abandoned();
  }

  /** One that has no connection yet. */
  public Lane(Peer peer, long id, boolean dialled) {
    this.peer = peer;
    this.id = id;
    this.dialled = dialled;
    this.changes = new Waiters(peer.platform);
  }

  public boolean isOpen() {
    return closedBecause == null;
  }

  /** The last message sent, until the next one arrives. */
  public synchronized @Nullable ByteBuffer unconfirmed() {
    return unconfirmed == null ? null : unconfirmed.duplicate();
  }

  /** Never fails: a broken connection is mended by the {@link #receive} that follows. */
  public void send(ByteWriter message) {
    send(message, List.of(), false);
  }

  /** Likewise, for a message with references. */
  public void send(ByteWriter message, Collection<?> references, boolean ofThirdSites) {
    Connection current;
    synchronized (this) {
      unconfirmed = message.view();
      inFlight = references;
      passesOn = ofThirdSites;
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
  public ByteReader receive() throws IOException {
    while (true) {
      Connection current = current();
      try {
        byte[] message = current.receive();
        boolean keep = message.length == 1 && message[0] == Message.KEEP.number();
        if (keep) {
          linger();
        }
        if (!count(current)) {
          continue;
        } else if (!keep) {
          return new ByteReader(message);
        }
        send(Message.ANSWER.start());
      } catch (Refusal.Oversized e) {
        if (count(current)) {
          throw e;
        }
      } catch (Refusal e) {
        delivered();
        close(Refusal.describe(e));
        if (Reception.ENDED.equals(e.getMessage())) {
          peer.markGone();
        }
      } catch (IOException e) {
        mend(current);
      }
    }
  }

  /** Keeps what the last message has passed on, since the other end may take hold of it late. */
  private synchronized void linger() {
    if (passesOn) {
      peer.linger(inFlight);
    }
    delivered();
  }

  private synchronized void delivered() {
    inFlight = List.of();
    passesOn = false;
  }

  /** Says that the references in the message just received are not all held yet. */
  public void askToKeep() {
    try {
      if (!peer.isFirstRelease()) {
        ask(Message.KEEP.start());
      }
    } catch (IOException ignored) {
      // The other end keeps them when a lane breaks, too.
    }
  }

  /** One exchange of the runtime's own. If it fails, the lane is closed. */
  ByteReader ask(ByteWriter question) throws IOException {
    try {
      send(question);
      ByteReader answer = receive();
      Message kind = Message.read(answer);
      if (kind != Message.ANSWER) {
        throw new Refusal(kind == Message.REFUSED ? answer.string() : "it answered out of turn");
      }
      return answer;
    } catch (IOException | MalformedException e) {
      hangUp(Peer.describe(e));
      throw new Refusal(Peer.describe(e));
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
    delivered();
    peer.heard();
    return true;
  }

  private void mend(Connection broken) throws IOException {
    broken.close();
    peer.mending.incrementAndGet();
    try {
      if (dialled) {
        dial();
      } else if (!awaitRedial(broken)) {
        peer.abandon(this, peer.isGone() ? Reception.ENDED : "the connection broke");
      }
    } finally {
      peer.mending.decrementAndGet();
    }
  }

  /**
   * Opens the lane, or opens it again. Tries for the failure time, unless the answer is a clear no.
   */
  void dial() throws IOException {
    Routes routes = peer.routes;
    long giveUp = peer.platform.nanoTime() + peer.peers.failureNanos();
    routes.enlist(this);
    try {
      for (long delay = FIRST_RETRY_NANOS; isOpen(); delay = slower(delay)) {
        try {
          Hello hello =
              new Hello(
                  peer.peers.self,
                  peer.address.id(),
                  id,
                  sent == 0,
                  received,
                  Hello.REVISION,
                  false);
          long left = Math.max(giveUp - peer.platform.nanoTime(), slowest());
          Transport.Dialled opened = routes.connect(this, hello, patient ? left : slowest());
          ByteReader welcome = ByteReader.of(opened.welcome());
          long receivedThere = welcome.count();
          peer.greeted(Hello.revision(welcome));
          transmit(opened.connection(), adopt(opened.connection(), receivedThere));
          return;
        } catch (IOException | MalformedException e) {
          if (routes.isHopeless(e)
              || !patient
              || peer.peers.isClosed()
              || peer.platform.nanoTime() - giveUp > 0) {
            peer.abandon(this, Peer.describe(e));
          }
        }
        changes.await(delay, () -> !isOpen() || routes.hasSpare());
      }
    } finally {
      routes.discharge(this);
    }
    throw new Refusal(requireNonNull(closedBecause));
  }

  private long slower(long delay) {
    return Math.min(2 * delay, slowest());
  }

  private long slowest() {
    return peer.peers.failureNanos() / RETRIES_PER_FAILURE_TIME;
  }

  /**
   * Takes a connection that the peer has dialled for this lane. Nothing else is sent on it before
   * the welcome, and nothing is counted on the old one after that.
   */
  void accept(Listener.Caller caller, long receivedThere) throws IOException {
    ByteBuffer lost;
    synchronized (this) {
      caller.welcome(Hello.welcome(received));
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
    changes.wakeAll();
    return receivedThere < sent ? unconfirmed() : null;
  }

  /** Says whether the peer has dialled again. A dying process may take a moment to be gone. */
  private boolean awaitRedial(Connection broken) {
    long giveUp = peer.platform.nanoTime() + FAILURE_TIMES_AWAITED * peer.peers.failureNanos();
    BooleanSupplier over = () -> isReplaced(broken) || !isOpen() || peer.isGone();
    long delay = FIRST_RETRY_NANOS;
    while (!changes.await(delay, over)
        && !peer.checkGone()
        && giveUp - peer.platform.nanoTime() > 0) {
      delay = slower(delay);
    }
    return isReplaced(broken);
  }

  private synchronized boolean isReplaced(Connection old) {
    return connection != old;
  }

  void peerGone() {
    changes.wakeAll();
    Tenant told = tenant;
    if (told != null) {
      told.lost();
    }
  }

  /** The other end has closed it, as a ping says. */
  void abandonedThere() {
    close("it has given this call up");
    Tenant told = tenant;
    if (told != null) {
      told.abandoned();
    }
  }

  /** Whether a reply on this lane would still reach its caller. */
  public boolean isAnswerable() {
    return isOpen() && !peer.isGone();
  }

  /** Tells the other end not to mend the lane, and closes it. It waits for a slow reader. */
  public void hangUp(String reason) {
    Connection current;
    synchronized (this) {
      current = isOpen() ? connection : null;
    }
    String here = peer.peers.isClosed() ? "this site has ended" : reason;
    synchronized (this) {
      closedBecause = isOpen() ? here : closedBecause;
    }
    if (current != null) {
      current.close(reason);
    }
    close(here);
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
    }
    linger();
    peer.forget(this);
    peerGone();
  }
}
