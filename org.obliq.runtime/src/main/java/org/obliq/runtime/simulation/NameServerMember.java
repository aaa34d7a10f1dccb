package org.obliq.runtime.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.net.Limits;
import org.obliq.runtime.net.names.NameServer;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Transport;
import org.obliq.runtime.platform.simulated.SimulatedProcess;

/** The run's private name server. */
final class NameServerMember extends Member {
  static final Address ADDRESS = new Address(Address.LOOPBACK, 1);

  private final SiteOptions options;

  NameServerMember(Run run, SiteOptions options) {
    super(run, Faults.NAME_SERVER);
    this.options = options;
  }

  @Override
  void live(SimulatedProcess own) {
    Limits limits = options.network().limits();
    try {
      Transport transport =
          own.transport(options.network().transportSettings(options.environment()));
      NameServer.start(own, transport, ADDRESS, limits.connections(), limits.failureTime());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    run.ready(this, false);
  }
}
