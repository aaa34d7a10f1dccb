package org.obliq.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.net.NetworkOptions;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags of every command that uses the network. */
final class CredentialFlags {
  @Option(
      names = "--credentials",
      paramLabel = "DIR",
      description =
          "The folder with the secret and TLS key. Default: $OBLIQ_CREDENTIALS, else ~/.config/obliq.")
  @Nullable Path credentials;

  @Option(names = "--insecure", description = "Allow connections off loopback without TLS.")
  boolean insecure;

  @Option(
      names = "--limit",
      paramLabel = "NAME=VALUE",
      description =
          "Change a limit: message, queued, connections, calls, nesting, threads, budget, failure, lease or drain.")
  Map<String, String> limits = new LinkedHashMap<>();

  @Option(
      names = "--log",
      paramLabel = "LEVEL",
      description = "Log network events to standard error: off, warn (default), info or debug.")
  @Nullable String log;

  NetworkOptions network(CommandSpec spec) {
    if (log != null) {
      if (!List.of("off", "warn", "info", "debug").contains(log)) {
        throw new CommandLine.ParameterException(
            spec.commandLine(), "--log is off, warn, info or debug");
      }
      System.setProperty(SiteFlags.LOG_LEVEL, log);
    }
    NetworkOptions network = new NetworkOptions().insecure(insecure);
    limits.forEach(
        (name, value) ->
            network.limits(parsed(spec, "--limit", () -> network.limits().with(name, value))));
    return credentials == null ? network : network.credentials(credentials);
  }

  /** Turns a value that cannot be read into wrong usage. */
  static <T> T parsed(CommandSpec spec, String flag, Supplier<T> parse) {
    try {
      return parse.get();
    } catch (IllegalArgumentException e) {
      throw new CommandLine.ParameterException(spec.commandLine(), flag + ": " + e.getMessage(), e);
    }
  }

  /** The same flags, for a site in another process. */
  List<String> forwarded() {
    List<String> flags = new ArrayList<>();
    if (credentials != null) {
      flags.add("--credentials=" + credentials);
    }
    if (insecure) {
      flags.add("--insecure");
    }
    if (log != null) {
      flags.add("--log=" + log);
    }
    limits.forEach((name, value) -> flags.add("--limit=" + name + "=" + value));
    return flags;
  }
}
