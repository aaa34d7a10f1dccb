package org.obliq.runtime.net.mobility;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.obliq.runtime.net.calls.Caller;
import org.obliq.runtime.net.calls.Operation;
import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.net.references.Exports;
import org.obliq.runtime.net.references.Imports;
import org.obliq.runtime.net.registry.Registry;
import org.obliq.runtime.net.remote.RemoteObject;
import org.obliq.runtime.net.remote.RemoteValue;
import org.obliq.runtime.thread.Host;
import org.obliq.runtime.thread.Interlude;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/** Makes the references and names that lead to an object's old site lead to its new one. */
public final class MoveNews {
  private static final Interlude TELLING = new Interlude("sites to learn of a move");

  private final Host site;
  private final Caller caller;
  private final Exports exports;
  private final Registry registry;

  public MoveNews(Host site, Caller caller, Exports exports, Registry registry) {
    this.site = site;
    this.caller = caller;
    this.exports = exports;
    this.registry = registry;
  }

  /** In parallel, so that a peer that is cut off delays the move by one failure time at most. */
  void spread(ObliqThread thread, List<LocalObject> moved) {
    moved.forEach(object -> handNamesOn(thread, object));
    Map<Peer, List<LocalObject>> held = new LinkedHashMap<>();
    for (LocalObject object : moved) {
      for (Peer peer : exports.holders(object)) {
        held.computeIfAbsent(peer, unused -> new ArrayList<>()).add(object);
      }
    }
    List<CompletableFuture<Boolean>> told = new ArrayList<>();
    held.forEach((peer, objects) -> told.add(tellLater(peer, objects)));
    told.forEach(one -> thread.await(TELLING, false, one));
  }

  /** The names that an object's own site gave it go along, so that they outlast that site. */
  private void handNamesOn(ObliqThread thread, LocalObject object) {
    for (Registry.Name name : registry.follow(thread, object)) {
      if (object.current() instanceof RemoteValue there && !there.owner().isFirstRelease()) {
        ignoringFailure(
            () ->
                there.ask(
                    thread, Operation.ADOPT_NAME, name.name(), there, Text.of(name.serverText())));
      }
    }
  }

  /** Tells a peer, on a thread of its own, where objects that it refers to here have gone. */
  public CompletableFuture<Boolean> tellLater(Peer peer, List<LocalObject> moved) {
    CompletableFuture<Boolean> told = new CompletableFuture<>();
    site.platform()
        .background(
            "obliq-moved",
            () -> {
              ObliqThread messenger = site.threads().errand();
              try {
                moved.forEach(object -> tell(messenger, peer, object));
              } catch (Failure ended) {
                // So has this site.
              } finally {
                site.threads().depart(messenger);
                told.complete(true);
              }
            });
    return told;
  }

  /** A peer that misses this is told when it next calls. */
  public void tell(ObliqThread thread, Peer peer, LocalObject moved) {
    if (!peer.isGone()) {
      ignoringFailure(
          () ->
              caller.call(
                  thread,
                  peer,
                  Operation.FOLLOW,
                  "",
                  Moves.text(Exports.keyOf(moved)),
                  moved.current()));
    }
  }

  private static void ignoringFailure(Runnable call) {
    try {
      call.run();
    } catch (Failure failure) {
      if (failure.kind() == Failure.Kind.ABORT) {
        throw failure;
      }
    }
  }

  /** At a holder. Only an object's owner can say where it went, and it must be the same object. */
  public void follow(ObliqThread thread, Peer owner, Object key, ObliqObject successor) {
    if (Imports.from(owner).find(Moves.identity(key)) instanceof RemoteObject old
        && Values.identical(old, successor)) {
      old.supersede(successor);
      registry.follow(thread, old);
    }
  }
}
