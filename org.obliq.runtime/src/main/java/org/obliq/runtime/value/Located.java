package org.obliq.runtime.value;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;

/** A value that stays at its site, and travels as a network reference. */
public abstract class Located implements Value {
  private static final VarHandle IDENTITY;

  static {
    try {
      IDENTITY = MethodHandles.lookup().findVarHandle(Located.class, "identity", Identity.class);
    } catch (ReflectiveOperationException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  private volatile @Nullable Identity identity;

  /** The identity, made when first asked for: most values never leave their site. */
  public final Identity identity() {
    Identity known = identity;
    return known != null ? known : adopt(Identity.random());
  }

  public final @Nullable Identity identityIfAny() {
    return identity;
  }

  /** With no fence, so it may miss an identity given since the thread's last poll. */
  public final boolean hasIdentity() {
    return (Identity) IDENTITY.get(this) != null;
  }

  /** Takes this identity unless it has one, and returns the one it has. */
  public final synchronized Identity adopt(Identity offered) {
    Identity known = identity;
    if (known == null) {
      identity = offered;
      return offered;
    }
    return known;
  }

  /** What stands here for a value at another site. */
  public interface Remote {
    /** The name of the site that owns the value. */
    String ownerName();

    /** Runs a built-in at the owner's site, with this as its first argument. */
    Object callAtOwner(ObliqThread thread, String builtin, Object[] arguments);
  }

  /** The same value where it is last known to be. Sends no message, and does not wait. */
  public Located current() {
    return this;
  }

  /**
   * Like {@link #current}, but waits for a move to end, and looks for a site that has restarted.
   */
  public Located whereabouts(ObliqThread thread) {
    return this;
  }

  /** The name of the site where the state is, or null when it is here. Sends no message. */
  public final @Nullable String remoteSite() {
    return current() instanceof Remote remote ? remote.ownerName() : null;
  }
}
