package org.obliq.runtime.simulation;

import java.io.IOException;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.toplevel.TopLevel;

/** What happens in a run. Calls come from the thread that has the baton, and hold the run up. */
public interface RunListener {
  RunListener NONE = new RunListener() {};

  /** A site is about to start, or to start again. */
  default void preparing(SiteOptions options) {}

  /** On the site's main thread, before its first phrase. */
  default void started(TopLevel topLevel) {}

  /** In pieces that need not be lines. */
  default void printed(String site, boolean error, byte[] bytes) throws IOException {}

  /** The last site wants a line of input. */
  default void reading(String site) {}

  /** Something that the simulation does to a site, as the rest of a sentence about it. */
  default void struck(String site, String what) {}

  default void siteEnded(String site) {}

  /** The program has used something outside, for the first time in this run. */
  default void reachedOut(String what) {}

  /** Before the sites are ended for a deadlock, a hang or the bound on steps. */
  default void stuck(Finding finding) {}
}
