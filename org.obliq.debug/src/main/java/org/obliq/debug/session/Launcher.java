package org.obliq.debug.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.launch.SiteGroup;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Closing;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.platform.real.Carriers;

/** Starts a launch's sites one after another, and attaches to each before it runs any code. */
final class Launcher {
  private static final long DRAIN_SECONDS = 2;

  private final Launch launch;
  private final Sites sites;
  private final ListenerQueue events;
  private final Credentials credentials;
  private final SiteGroup group;
  private final List<CompletableFuture<?>> reports = new CopyOnWriteArrayList<>();
  private volatile boolean closing;
  private volatile boolean failed;

  Launcher(Launch launch, Sites sites, ListenerQueue events) throws IOException {
    this.launch = launch;
    this.sites = sites;
    this.events = events;
    if (launch.programs.isEmpty()) {
      throw new IOException("there is no program to launch");
    } else if (!Files.isDirectory(launch.folder.toAbsolutePath())) {
      throw new IOException(launch.folder + " is no folder");
    }
    for (Path program : launch.programs) {
      Path file = launch.folder.resolve(program);
      if (!Files.isRegularFile(file)) {
        throw new IOException(program + (Files.exists(file) ? " is no file" : " does not exist"));
      }
    }
    this.credentials = launch.network.loadCredentials(launch.environment);
    this.group = new SiteGroup(credentials, launch.network.limits());
  }

  /** Returns when the last site has ended, or an earlier one could not start. */
  void run() {
    try {
      for (int i = 0; i < launch.programs.size(); i++) {
        boolean last = i == launch.programs.size() - 1;
        SiteGroup.Member member = start(launch.programs.get(i), last);
        if (last) {
          member.process().onExit().join();
        } else if (!member.awaitReady()) {
          return;
        }
      }
    } catch (IOException e) {
      if (!closing) {
        failed = true;
        events.post(listener -> listener.notice("The launch failed: " + FileProblems.describe(e)));
      }
    }
  }

  private SiteGroup.Member start(Path program, boolean last) throws IOException {
    try (ServerSocket announcements = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      List<String> command = new ArrayList<>(launch.command);
      command.add("run");
      command.addAll(launch.flags);
      if (launch.debug) {
        command.add("--debug-announce=" + announcements.getLocalPort());
      }
      ProcessBuilder builder =
          new ProcessBuilder(command).directory(launch.folder.toAbsolutePath().toFile());
      builder.environment().clear();
      builder.environment().putAll(launch.environment);
      SiteGroup.Member member = group.start(builder, program, launch.arguments);
      Process process = member.process();
      if (!last) {
        process.getOutputStream().close();
      }
      events.post(listener -> listener.processStarted(member.name(), process));
      follow(member);
      if (launch.debug) {
        attach(process, announcements, last && launch.stopOnEntry);
      }
      return member;
    }
  }

  private void attach(Process process, ServerSocket announcements, boolean stopOnEntry)
      throws IOException {
    CompletableFuture<?> unused = process.onExit().thenRun(() -> Closing.quietly(announcements));
    try (Socket site = announcements.accept()) {
      Address address = Address.parse(new String(site.getInputStream().readAllBytes(), UTF_8), 0);
      sites.attach(address, credentials, new AgentProtocol.Start(stopOnEntry, true));
    } catch (IOException | IllegalArgumentException e) {
      // A process that has ended has said why itself.
      if (process.isAlive()) {
        throw new IOException(e.getMessage(), e);
      }
    }
  }

  /** Reports a site's output, and after that its end. */
  private void follow(SiteGroup.Member member) {
    Process process = member.process();
    CompletableFuture<Void> read =
        launch.readOutput
            ? CompletableFuture.allOf(
                pump(member.name(), process.getInputStream(), false),
                pump(member.name(), process.getErrorStream(), true))
            : completedFuture(null);
    // A child of the site may keep its streams open.
    reports.add(
        process
            .onExit()
            .thenCompose(ended -> read.completeOnTimeout(null, DRAIN_SECONDS, TimeUnit.SECONDS))
            .thenRun(
                () -> {
                  int status = process.exitValue();
                  if (!closing || status != 0) {
                    events.post(
                        listener ->
                            listener.siteEnded(
                                member.name(),
                                status == 0 ? "ended" : "ended with status " + status));
                  }
                  if (status != 0) {
                    failed = true;
                  }
                }));
  }

  private CompletableFuture<Void> pump(String site, InputStream stream, boolean error) {
    return CompletableFuture.runAsync(
        () -> {
          try (InputStreamReader in = new InputStreamReader(stream, UTF_8)) {
            char[] buffer = new char[8192];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
              String text = new String(buffer, 0, count);
              events.postOutput(listener -> listener.output(site, error, text));
            }
          } catch (IOException ignored) {
            // The process was killed.
          }
        },
        task -> Carriers.background("obliq-output " + site, task));
  }

  /** Ends every process, and gives the status of the whole. */
  int close() {
    closing = true;
    group.close();
    reports.forEach(CompletableFuture::join);
    return failed ? 1 : 0;
  }
}
