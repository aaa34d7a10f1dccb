package org.obliq.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.obliq.runtime.net.NetworkOptions;
import org.obliq.runtime.net.names.NameServer;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.platform.real.RealPlatform;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code obliq nameserver}. */
@Command(name = "nameserver", description = "Runs a name server until a signal ends it.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class NameServerCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--listen",
      paramLabel = "HOST[:PORT]",
      description =
          "Default: loopback, at $OBLIQ_PORT or else " + NetworkOptions.DEFAULT_PORT + ".")
  String listen = "";

  @Mixin CredentialFlags flags;

  @Override
  public Integer call() throws IOException, InterruptedException {
    NetworkOptions network = flags.network(spec);
    int port =
        CredentialFlags.parsed(
            spec, "OBLIQ_PORT", () -> NetworkOptions.defaultPort(System.getenv()));
    Address address = SiteFlags.address(spec, "--listen", listen, port);
    Credentials credentials = network.loadCredentials(System.getenv());
    try (NameServer server =
        NameServer.start(
            address, credentials, network.limits().connections(), network.limits().failureTime())) {
      spec.commandLine().getOut().println("The name server listens at " + server.address());
      RealPlatform.INSTANCE.onBreakdown(Main::breakDown);
      new CountDownLatch(1).await();
      return Main.SUCCESS;
    } catch (IOException e) {
      throw new IOException("cannot listen at " + address + ": " + Refusal.describe(e), e);
    }
  }
}
