package org.obliq.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that make one site debuggable, or trace it. */
final class DebugFlags {
  @Option(
      names = "--debug",
      description = "Let a debugger attach, at a free port of loopback. The site then runs slower.")
  boolean debug;

  @Option(
      names = "--debug-listen",
      paramLabel = "HOST[:PORT]",
      description = "Let a debugger attach at this address.")
  @Nullable String listen;

  @Option(names = "--debug-wait", description = "Run nothing until a debugger has attached.")
  boolean await;

  @Option(names = "--debug-announce", hidden = true)
  int announce;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write every hop between sites in Chrome's trace-event format.")
  @Nullable Path trace;

  @Option(names = "--trace-shared", hidden = true)
  boolean traceShared;

  boolean wantsAgent() {
    return debug || listen != null || await || announce != 0;
  }

  /** Null without any of the flags, so that no class of the debugger is loaded then. */
  @Nullable SiteDebugging open(CommandSpec spec) throws IOException {
    return wantsAgent() || trace != null
        ? new SiteDebugging(
            this, SiteFlags.address(spec, "--debug-listen", listen == null ? "" : listen, 0))
        : null;
  }
}
