package org.obliq.cli;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.net.transport.Address;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags of a command that is one site. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SiteFlags {
  static final String LOG_LEVEL = "org.slf4j.simpleLogger.defaultLogLevel";

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The site's name. Default: its file's, or main.")
  @Nullable String name;

  @Option(
      names = "--listen",
      paramLabel = "HOST[:PORT]",
      description = "Where the site listens. Default: a free port of loopback.")
  @Nullable String listen;

  @Option(
      names = "--advertise",
      paramLabel = "HOST[:PORT]",
      description = "Where other sites reach it, if that differs.")
  @Nullable String advertise;

  @Mixin HostFlags host;
  @Mixin DebugFlags debug;

  SiteOptions options(CommandSpec spec, String defaultName) {
    SiteOptions options = host.options(spec).name(name != null ? name : defaultName);
    if (listen != null) {
      options.network().listen(address(spec, "--listen", listen, 0));
    }
    if (advertise != null) {
      options.network().advertise(address(spec, "--advertise", advertise, 0));
    }
    return options;
  }

  static Address address(CommandSpec spec, String flag, String text, int defaultPort) {
    return CredentialFlags.parsed(spec, flag, () -> Address.parse(text, defaultPort));
  }
}
