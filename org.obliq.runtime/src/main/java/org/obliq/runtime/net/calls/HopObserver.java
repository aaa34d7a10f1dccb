package org.obliq.runtime.net.calls;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;

/** What a debugger hears of calls between sites, and sends along with them. It must not block. */
public interface HopObserver {
  /** Where a debugger can attach, or empty. */
  String address();

  /** What this returns goes to the other site's {@link #arrived}. */
  byte[] calling(ObliqThread thread, SiteAddress to, String operation);

  void arrived(ObliqThread thread, SiteAddress from, String operation, int hops, byte[] state);

  /** What this returns goes to the caller's {@link #returned}. */
  byte[] replying(ObliqThread thread, @Nullable Failure failure);

  /** The outcome is the array of results, the failure that came back, or null when nothing did. */
  void returned(ObliqThread thread, byte[] state, @Nullable Object outcome);
}
