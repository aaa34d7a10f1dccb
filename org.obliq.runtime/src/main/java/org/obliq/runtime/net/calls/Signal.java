package org.obliq.runtime.net.calls;

import org.obliq.runtime.codec.Tags;

/** What a caller's site can tell the site that serves its call. */
enum Signal implements Tags.Numbered {
  ALERT(0),
  ABORT(1),
  /** Nobody waits for the caller either. */
  ORPHAN(2),
  /** The caller's time limit has passed. */
  CANCEL(3);

  static final Tags<Signal> TAGS = new Tags<>(values());

  private final int number;

  Signal(int number) {
    this.number = number;
  }

  @Override
  public int number() {
    return number;
  }
}
