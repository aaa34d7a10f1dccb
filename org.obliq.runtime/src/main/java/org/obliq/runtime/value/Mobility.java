package org.obliq.runtime.value;

import java.util.Set;

/**
 * What a site knows of an object that has moved, is told how to move, or is stable. Others have
 * none.
 */
public final class Mobility {
  /**
   * What the object is exported under at this site. It differs from its identity once it has moved.
   */
  public final Identity key;

  /**
   * Proves self-infliction for methods that were running when the object moved. Only its owners
   * know it.
   */
  public final Identity selfKey;

  /** The fields whose objects move along. */
  public final Set<String> attached = new java.util.concurrent.CopyOnWriteArraySet<>();

  public volatile boolean fixed;

  /** Whether the object comes back, with its identity, when its site restarts. */
  public volatile boolean durable;

  public Mobility(Identity key, Identity selfKey) {
    this.key = key;
    this.selfKey = selfKey;
  }

  /** A thread's current self, as a token that the object's site can check. */
  public interface Proof {
    Identity token();
  }
}
