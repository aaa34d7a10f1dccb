package org.obliq.zookeeper;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.obliq.runtime.net.names.NameService;
import org.obliq.runtime.net.names.NameServiceProvider;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.net.transport.Refusal;

/**
 * Serves server texts of the form {@code zk://host:port,host:port/path}. Curator loads only when
 * one is used.
 */
public final class ZooKeeperProvider implements NameServiceProvider {
  @Override
  public String scheme() {
    return "zk";
  }

  @Override
  public NameService open(
      String serverText, SiteAddress site, Credentials credentials, Duration patience)
      throws IOException {
    Matcher parts = Pattern.compile("zk://([^/]+)((?:/[^/]+)+)/?").matcher(serverText);
    if (!parts.matches()) {
      throw new Refusal("it is not of the form zk://HOST:PORT,HOST:PORT/PATH");
    }
    List<Address> servers =
        Stream.of(parts.group(1).split(",", -1))
            .map(server -> Address.parse(server, ZooKeeperSession.DEFAULT_PORT))
            .toList();
    return ZooKeeperSession.open(servers, parts.group(2), site, credentials, patience);
  }
}
