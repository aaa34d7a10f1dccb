package org.obliq.runtime.net.calls;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.net.references.Surrogate;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Mobility;

/**
 * Lets a method's operations stay self-inflicted while its thread runs a procedure at an engine,
 * and at no other time. The thread carries an unguessable token that only the object's site can
 * redeem, and only until the engine call returns. So a peer's word counts for nothing.
 */
final class SelfProofs {
  private final Map<Identity, Object> outstanding = new ConcurrentHashMap<>();

  /** A thread's current self, at a site other than the object's. */
  record Claim(Identity site, Identity token) implements Mobility.Proof {}

  /** The claim that goes with a request, or null. Pass it to {@link #withdraw} after the call. */
  @Nullable Claim issue(ObliqThread thread, Operation operation, Peer to, Object target) {
    if (thread.self instanceof Claim carried) {
      // One for this site itself is a moved object's self key, which only that object's owners may
      // see.
      if (carried.site.equals(to.peers.self.id())) {
        return target instanceof Surrogate moved && moved.hasSelfKey(carried.token)
            ? new Claim(to.address.id(), carried.token)
            : null;
      }
      return operation == Operation.RUN || carried.site.equals(to.address.id()) ? carried : null;
    } else if (thread.self instanceof LocalObject self
        && self.current() instanceof Surrogate moved
        && moved.owner() == to) {
      return new Claim(to.address.id(), self.mobility().selfKey);
    } else if (operation == Operation.RUN
        && thread.self instanceof LocalObject self
        && (self.shape().isProtected() || self.shape().isSerialized())) {
      Claim claim = new Claim(to.peers.self.id(), Identity.random());
      outstanding.put(claim.token, self);
      return claim;
    }
    return null;
  }

  void withdraw(@Nullable Claim claim) {
    if (claim != null) {
      outstanding.remove(claim.token);
    }
  }

  /** The self of a thread that arrives with this claim. */
  @Nullable Object redeem(@Nullable Claim claim, SiteAddress here) {
    return claim == null || !claim.site.equals(here.id())
        ? claim
        : outstanding.getOrDefault(claim.token, claim);
  }

  static void write(ByteWriter out, @Nullable Claim claim) {
    out.bool(claim != null);
    if (claim != null) {
      out.identity(claim.site).identity(claim.token);
    }
  }

  static @Nullable Claim read(ByteReader in) {
    return in.bool() ? new Claim(in.identity(), in.identity()) : null;
  }
}
