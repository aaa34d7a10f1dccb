package org.obliq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.agent.Agent;
import org.obliq.debug.agent.TraceFile;
import org.obliq.runtime.Site;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.toplevel.TopLevel;

/** The agent and the trace of this process's site. */
final class SiteDebugging {
  private final DebugFlags flags;
  private final Address address;
  private final Agent agent = new Agent();
  private final @Nullable TraceFile trace;

  SiteDebugging(DebugFlags flags, Address address) throws IOException {
    this.flags = flags;
    this.address = address;
    this.trace =
        flags.trace == null
            ? null
            : flags.traceShared ? TraceFile.join(flags.trace) : TraceFile.create(flags.trace);
  }

  /** Starts the trace that the sites of {@code up} add to. */
  static Closeable shareTrace(Path file) throws IOException {
    return TraceFile.create(file);
  }

  /** Tells the session that has launched this process where to connect. */
  static void announce(int port, Address address) throws IOException {
    try (Socket launcher = new Socket(InetAddress.getLoopbackAddress(), port)) {
      launcher.getOutputStream().write(address.toString().getBytes(UTF_8));
    }
  }

  DebugHook hook() {
    return agent.hook();
  }

  void awaitEnd(ObliqThread main) {
    agent.awaitEnd(main);
  }

  void start(TopLevel topLevel) throws IOException {
    Site site = topLevel.site();
    if (trace != null) {
      agent.trace(site.attachment(TraceFile.class, unused -> requireNonNull(trace)));
    }
    if (!flags.wantsAgent()) {
      return;
    }
    Address bound = agent.listen(site, topLevel::bindings, address);
    if (flags.announce == 0) {
      site.console()
          .printError(
              "obliq: "
                  + (flags.await ? "waiting for a debugger at " : "a debugger can attach at ")
                  + bound
                  + "\n");
    } else {
      announce(flags.announce, bound);
    }
    if (flags.await || flags.announce != 0) {
      agent.awaitDebugger();
    }
  }
}
