package org.obliq.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.net.names.NameServer;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.toplevel.TopLevel;

/**
 * Goes through the usual uses of the command in a scratch folder, so that {@code obliq prepare}
 * learns which classes they load.
 */
public final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] arguments) throws IOException {
    for (String name : List.of("alone.obl", "server.obl", "client.obl")) {
      try (InputStream in = Rehearsal.class.getResourceAsStream("rehearsal/" + name)) {
        Files.copy(requireNonNull(in), Path.of(name));
      }
    }
    int status = Main.run("run", "alone.obl") | Main.run("alone.obl");
    status |= Main.run("run", "--name=eager", "--tier=eager", "alone.obl");
    status |= Main.run("fmt", "client.obl") | Main.run("check", "client.obl");
    status |= Main.run("--version") | Main.run();
    twoSites();
    System.exit(status);
  }

  private static void twoSites() throws IOException {
    Map<String, String> environment = new HashMap<>(System.getenv());
    Credentials credentials = Credentials.load(Credentials.defaultFolder(environment), false);
    try (NameServer names =
        NameServer.start(
            new Address(Address.LOOPBACK, 0), credentials, 10, Duration.ofMinutes(1))) {
      environment.put("OBLIQ_NAMESERVER", names.address().toString());
      try (Site server = new Site(new SiteOptions().environment(environment));
          Site client = new Site(new SiteOptions().environment(environment))) {
        load(server, "server.obl");
        load(client, "client.obl");
      }
    }
  }

  private static void load(Site site, String file) {
    new TopLevel(site).load(site.threads().begin("main"), Path.of(file), TopLevel.Mode.INTERACTIVE);
  }
}
