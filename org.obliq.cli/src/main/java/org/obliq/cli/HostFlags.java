package org.obliq.cli;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.Tier;
import org.obliq.runtime.library.Authority;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that one site takes, and that {@code up} gives to all of its sites. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class HostFlags {
  @Option(
      names = "--allow",
      paramLabel = "WHAT",
      split = ",",
      completionCandidates = Authorities.class,
      description = "Let code from other sites use: ${COMPLETION-CANDIDATES}.")
  List<String> allowed = new ArrayList<>();

  @Option(
      names = "--tier",
      paramLabel = "TIER",
      description = "How code runs: ${COMPLETION-CANDIDATES}. Default: $OBLIQ_TIER, or auto.")
  @Nullable Tier tier;

  @Mixin CredentialFlags credentials;

  static final class Authorities implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.of(Authority.values()).map(Authority::flag).iterator();
    }
  }

  SiteOptions options(CommandSpec spec) {
    SiteOptions options = new SiteOptions().network(credentials.network(spec));
    if (tier != null) {
      options.tier(tier);
    }
    for (String flag : allowed) {
      options.allowVisitors(
          Stream.of(Authority.values())
              .filter(authority -> authority.flag().equals(flag))
              .findFirst()
              .orElseThrow(
                  () ->
                      new CommandLine.ParameterException(
                          spec.commandLine(),
                          "--allow takes " + String.join(", ", new Authorities()))));
    }
    return options;
  }

  /** The same flags, for a site in another process. */
  List<String> forwarded() {
    List<String> flags = credentials.forwarded();
    allowed.forEach(flag -> flags.add("--allow=" + flag));
    if (tier != null) {
      flags.add("--tier=" + tier);
    }
    return flags;
  }
}
