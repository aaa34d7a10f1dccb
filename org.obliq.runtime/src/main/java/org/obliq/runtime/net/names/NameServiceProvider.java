package org.obliq.runtime.net.names;

import java.io.IOException;
import java.time.Duration;
import java.util.ServiceLoader;
import org.obliq.runtime.net.transport.Credentials;

/** Serves server texts of the form {@code scheme://...}. Found through {@link ServiceLoader}. */
public interface NameServiceProvider {
  String scheme();

  /** Opens a session for a site. {@code patience} is its failure time. */
  NameService open(String serverText, SiteAddress site, Credentials credentials, Duration patience)
      throws IOException;
}
