package org.obliq.runtime.value;

import org.jspecify.annotations.Nullable;

/** A value that stays at its site, and travels as a network reference. */
public abstract class Located implements Value {
  private volatile @Nullable Identity identity;

  /** The identity, made when first asked for: most values never leave their site. */
  public final Identity identity() {
    Identity known = identity;
    return known != null ? known : adopt(Identity.random());
  }

  public final @Nullable Identity identityIfAny() {
    return identity;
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

  /** The name of the site where the state is, or null when it is here. Sends no message. */
  public @Nullable String remoteSite() {
    return null;
  }
}
