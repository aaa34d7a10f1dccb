package org.obliq.runtime.net.names;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.net.transport.Quota;
import org.obliq.runtime.platform.real.RealPlatform;
import org.obliq.runtime.platform.real.WebSocketTransport;

final class NameServerTest {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  @TempDir Path folder;

  @Test
  void aLateRequestOnAReplacedConnectionDoesNotTakeTheNameWithIt() throws IOException {
    Credentials credentials = Credentials.load(folder.resolve("credentials"), false);
    Address anyPort = new Address(Address.LOOPBACK, 0);
    SiteAddress site = new SiteAddress(SiteAddress.newId(RealPlatform.INSTANCE), "a", anyPort);
    try (NameServer server = NameServer.start(anyPort, credentials, 10, PATIENCE)) {
      Supplier<NameService> connect =
          () ->
              new NameServerSession(
                  RealPlatform.INSTANCE,
                  new WebSocketTransport(credentials, PATIENCE),
                  new Quota(1 << 16, 1 << 20),
                  server.address(),
                  site,
                  PATIENCE,
                  null);
      try (NameService replaced = connect.get();
          NameService current = connect.get()) {
        replaced.register("x", new byte[] {1}, () -> {});
        current.register("x", new byte[] {2}, () -> {});
        replaced.update("x", new byte[] {1});
        assertThat(current.lookUp("x")).containsExactly(2);
      }
    }
  }
}
