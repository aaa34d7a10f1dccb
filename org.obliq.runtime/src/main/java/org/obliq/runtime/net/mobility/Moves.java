package org.obliq.runtime.net.mobility;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.GraphReader;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.calls.Caller;
import org.obliq.runtime.net.calls.Operation;
import org.obliq.runtime.net.references.Exports;
import org.obliq.runtime.net.remote.ObjectDescription;
import org.obliq.runtime.net.remote.RemoteObject;
import org.obliq.runtime.net.remote.RemoteValue;
import org.obliq.runtime.thread.Interlude;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Engine;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Mobility;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Relocation;
import org.obliq.runtime.value.Shape;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/**
 * Moves objects between sites. The old site freezes an object and sends its state; the new site
 * makes an object with the same identity, which nobody can reach until the old site has the reply.
 * So the old site alone decides, and a failure at any moment leaves the object whole in one place.
 * The old site then tells everybody who refers to the object, after which it is no longer needed.
 */
public final class Moves {
  /**
   * The identity, the self key, whether it is fixed, whether to lock it, and the attached fields.
   */
  private static final int TRAITS = 5;

  private static final Interlude MOVING = new Interlude("an object that is moving");

  private final Caller caller;
  private final Exports exports;
  private final MoveNews news;

  public Moves(Caller caller, Exports exports, MoveNews news) {
    this.caller = caller;
    this.exports = exports;
    this.news = news;
  }

  /** One object's move. */
  private static final class Move implements Relocation {
    final LocalObject object;
    final Shape shape;
    final @Nullable Mutex entered;
    final CompletableFuture<Optional<ObliqObject>> outcome = new CompletableFuture<>();

    boolean frozen;

    Move(LocalObject object, @Nullable Mutex entered) {
      this.object = object;
      this.shape = object.shape();
      this.entered = entered;
    }

    @Override
    public @Nullable ObliqObject destination(ObliqThread thread) {
      thread.await(MOVING, false, outcome);
      return decided();
    }

    @Override
    public @Nullable ObliqObject decided() {
      return outcome.getNow(Optional.empty()).map(ObliqObject::current).orElse(null);
    }

    /**
     * Whether the mover is in one of the object's methods, and so holds its mutex beyond the move.
     */
    boolean isInside() {
      return entered == null && object.mutex() != null;
    }
  }

  /**
   * Moves a local object, and those attached to it, to the site of a remote engine. With {@code
   * fix} it is fixed there, and with {@code refix} it may be fixed here.
   *
   * @return the attached objects that are at third sites; null if the object had left already
   */
  public @Nullable List<ObliqObject> move(
      ObliqThread thread, LocalObject root, Engine engine, boolean fix, boolean refix) {
    List<Move> group = new ArrayList<>();
    List<ObliqObject> elsewhere = new ArrayList<>();
    thread.shield();
    try {
      if (!transfer(thread, root, engine, fix, refix, group, elsewhere)) {
        return null;
      }
      news.spread(thread, group.stream().map(move -> move.object).toList());
      return elsewhere;
    } finally {
      thread.unshield();
    }
  }

  private boolean transfer(
      ObliqThread thread,
      LocalObject root,
      Engine engine,
      boolean fix,
      boolean refix,
      List<Move> group,
      List<ObliqObject> elsewhere) {
    try {
      gather(thread, root, refix, group, elsewhere);
      if (group.isEmpty()) {
        return false;
      }
      freeze(thread, group);
      send(thread, group, (RemoteValue) engine, fix);
      return true;
    } finally {
      for (Move move : group) {
        if (move.frozen && !move.outcome.isDone()) {
          move.object.settle();
        }
        move.outcome.complete(Optional.empty());
        LocalObject.leave(thread, move.entered);
      }
    }
  }

  /**
   * Locks the group, and only then freezes it: a method that is waited for may need any of its
   * objects.
   */
  private static void gather(
      ObliqThread thread,
      LocalObject root,
      boolean refix,
      List<Move> group,
      List<ObliqObject> elsewhere) {
    Set<ObliqObject> seen = new HashSet<>(List.of(root));
    Deque<ObliqObject> parts = new ArrayDeque<>(seen);
    while (!parts.isEmpty()) {
      ObliqObject part = parts.remove();
      Move move = part instanceof LocalObject local ? new Move(local, local.enter(thread)) : null;
      if (move == null || move.object.layout.relocation() != null) {
        LocalObject.leave(thread, move == null ? null : move.entered);
        elsewhere.add(part);
        continue;
      }
      group.add(move);
      Mobility mobility = checkMovable(thread, move.object, refix && part == root);
      for (String field : mobility.attached) {
        if (move.object.field(move.shape.require(field)) instanceof ObliqObject attached
            && seen.add(attached.current())) {
          parts.add(attached.current());
        }
      }
    }
  }

  private static Mobility checkMovable(ObliqThread thread, LocalObject object, boolean refix) {
    object.checkAccess(thread, "moved");
    Mobility mobility = object.mobility();
    Mutex mutex = object.mutex();
    if (mobility.durable) {
      throw Failure.error("a stable object stays with its checkpoint, and cannot move");
    } else if (mobility.fixed && !refix) {
      throw Failure.error("a fixed object cannot move")
          .withHint("use mobile_unfix or mobile_refix");
    } else if (mutex != null && mutex.hasSleepers()) {
      throw Failure.error("an object cannot move while a thread waits inside it");
    }
    return mobility;
  }

  /**
   * A writer tests the layout and then stores, with no poll in between. So after the handshake
   * every write that passed the test is visible here, and every later one finds the relocation.
   * Writers of a serialized object hold its mutex, which orders them already.
   */
  private static void freeze(ObliqThread thread, List<Move> group) {
    for (Move move : group) {
      move.frozen = move.object.relocate(move);
      if (!move.frozen) {
        throw new Contended();
      }
    }
    if (group.stream().anyMatch(move -> move.entered == null)) {
      thread.site().threads().handshake(thread);
    }
  }

  private void send(ObliqThread thread, List<Move> group, RemoteValue engine, boolean fix) {
    List<Object> state = new ArrayList<>(List.of(engine));
    for (Move move : group) {

      Mobility mobility = move.object.mobility();
      state.addAll(
          List.of(
              text(move.object.identity()),
              text(mobility.selfKey),
              fix && move == group.get(0),
              move.isInside(),
              Text.of(String.join(" ", mobility.attached))));
      state.addAll(Arrays.asList(ObjectDescription.of(move.shape, move.object.fields())));
    }
    Object[] arrived =
        Caller.checked(
            engine.owner(),
            engine.askMany(thread, Operation.ARRIVE, state.toArray()),
            group.size(),
            GraphReader.Place.OBJECT);
    for (int i = 0; i < arrived.length; i++) {
      Move move = group.get(i);
      if (arrived[i] instanceof RemoteObject remote) {
        remote.knowSelfKey(move.object.mobility().selfKey);
        if (move.isInside()) {
          requireNonNull(move.object.mutex()).afterRelease(leaver -> unlock(leaver, remote));
        }
      }
      move.outcome.complete(Optional.of((ObliqObject) arrived[i]));
    }
  }

  /**
   * Another thread began to move one of the group first. Nothing has changed, so the move can be
   * tried again.
   */
  public static final class Contended extends RuntimeException {
    private static final long serialVersionUID = 1;

    Contended() {
      super(null, null, false, false);
    }
  }

  static Text text(Identity identity) {
    return Text.of(identity.toString());
  }

  static Identity identity(Object text) {
    try {
      return Identity.parse(Values.text(text, "an identity").toString());
    } catch (IllegalArgumentException e) {
      throw new MalformedException("an identity is misspelt");
    }
  }

  /** At the new site: makes the objects that {@link #send} describes after the engine. */
  public static Object[] arrive(ObliqThread thread, Object[] state) {
    List<Object> arrived = new ArrayList<>();
    int next = 1;
    while (next < state.length) {
      LocalObject object = ObjectDescription.read(state, next + TRAITS, true);
      object.adopt(identity(state[next]));
      Mobility mobility =
          object.mobility(new Mobility(Identity.random(), identity(state[next + 1])));
      mobility.fixed = state[next + 2].equals(true);
      Pattern.compile(" ")
          .splitAsStream(Values.text(state[next + 4], "a list of fields").toString())
          .filter(field -> object.shape().indexOf(field) >= 0)
          .forEach(mobility.attached::add);
      Mutex mutex = object.mutex();
      if (mutex != null && state[next + 3].equals(true)) {
        mutex.acquireAndKeep(thread);
      }
      arrived.add(object);
      next += TRAITS + ObjectDescription.HEAD + 2 * object.shape().size();
    }
    return arrived.toArray();
  }

  /** The method that moved its own object has returned, so others may enter it at the new site. */
  private void unlock(ObliqThread thread, RemoteObject remote) {
    String abortion = thread.pendingAbort();
    thread.clearAbort();
    thread.shield();
    try {
      caller.call(thread, remote.owner(), Operation.UNLOCK, "", text(remote.key()));
    } catch (Failure ignored) {
      // That site has lost touch with this one, and so frees the mutex itself.
    } finally {
      thread.unshield();
      if (abortion != null) {
        thread.abort(abortion);
      }
    }
  }

  /** At the new site. Only the thread that holds the mutex can have any effect. */
  public void unlocked(ObliqThread thread, Object key) {
    if (exports.find(identity(key)) instanceof LocalObject object
        && object.mobilityIfAny() != null) {
      Mutex mutex = object.mutex();
      if (mutex != null) {
        mutex.releaseIfHeld(thread);
      }
    }
  }
}
