package org.obliq.runtime.net.names;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One site's session with a name service. The site is a member, and its names stand, for as long as
 * the session lives; the session renews both by itself after the service has been away. Any thread
 * may call it, and no call blocks for much longer than the failure time.
 */
public interface NameService extends Closeable {
  /**
   * Registers a name in place of any earlier registration of it, by whichever site. {@code
   * replaced} runs once, some time after this registration has been replaced in turn.
   */
  void register(String name, byte[] reference, Runnable replaced) throws IOException;

  /**
   * Like {@link #register}, but only if the name stands for {@code expected} now; for null, only if
   * it is free. Of several sites that ask for a free name, one gets it.
   */
  boolean swap(String name, byte @Nullable [] expected, byte[] reference, Runnable replaced)
      throws IOException;

  /**
   * Changes what a name stands for, if it is still this session's. A service that is away is told
   * later.
   */
  void update(String name, byte[] reference);

  byte @Nullable [] lookUp(String name) throws IOException;

  /** Each name, with the site that registered it. */
  Map<String, SiteAddress> names() throws IOException;

  /** The sites that have a session, this one included. */
  List<SiteAddress> sites() throws IOException;

  /** Ends the session, so that the site's names vanish. */
  @Override
  void close();
}
