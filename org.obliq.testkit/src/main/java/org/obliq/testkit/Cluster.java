package org.obliq.testkit;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.net.names.NameServer;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Credentials;

/** Sites in this JVM that talk over real sockets, with a name server of their own. */
public final class Cluster implements AutoCloseable {
  public final Path folder;
  public final Map<String, String> environment = new HashMap<>(System.getenv());
  private final Consumer<SiteOptions> configure;
  private final Map<String, TestSite> sites = new LinkedHashMap<>();
  private final NameServer nameServer;

  public Cluster(Path folder) {
    this(folder, options -> {});
  }

  /** {@code configure} applies to every site. */
  public Cluster(Path folder, Consumer<SiteOptions> configure) {
    this.folder = folder;
    this.configure = configure;
    environment
        .keySet()
        .removeIf(
            name ->
                name.startsWith("XDG_")
                    || (name.startsWith("OBLIQ") && !name.equals("OBLIQ_TIER")));
    environment.put("HOME", folder.toString());
    try {
      nameServer =
          NameServer.start(
              new Address(Address.LOOPBACK, 0), credentials(), 1000, Duration.ofMinutes(1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    environment.put("OBLIQ_NAMESERVER", nameServer.address().toString());
  }

  public Credentials credentials() throws IOException {
    return Credentials.load(Credentials.defaultFolder(environment), false);
  }

  /** The site of this name, which starts on first use, and again after it was closed. */
  public TestSite site(String name) {
    return site(name, options -> {});
  }

  public synchronized TestSite site(String name, Consumer<SiteOptions> more) {
    TestSite site = sites.get(name);
    if (site == null || site.site.isClosed()) {
      SiteOptions options =
          new SiteOptions()
              .name(name)
              .folder(folder)
              .environment(environment)
              .stdin(InputStream.nullInputStream());
      configure.andThen(more).accept(options);
      site = new TestSite(options);
      sites.put(name, site);
    }
    return site;
  }

  @Override
  public synchronized void close() {
    sites.values().forEach(TestSite::close);
    nameServer.close();
  }
}
