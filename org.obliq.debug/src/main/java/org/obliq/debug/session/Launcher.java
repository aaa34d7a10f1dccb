package org.obliq.debug.session;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.launch.SiteGroup;
import org.obliq.runtime.net.transport.Credentials;

/** Starts a launch's sites one after another, and attaches to each before it runs any code. */
final class Launcher implements Launched {
  private static final long DRAIN_SECONDS = 2;

  private final Launch launch;
  private final Sites sites;
  private final ListenerQueue events;
  private final Credentials credentials;
  private final SiteGroup group;
  private final List<CompletableFuture<?>> reports = new CopyOnWriteArrayList<>();
  private volatile boolean allStarted;
  private volatile boolean closing;
  private volatile boolean failed;

  Launcher(Launch launch, Sites sites, ListenerQueue events) throws IOException {
    this.launch = launch;
    this.sites = sites;
    this.events = events;
    this.credentials = launch.network.loadCredentials(launch.environment);
    this.group =
        launch.programs.size() == 1
            ? new SiteGroup()
            : new SiteGroup(credentials, launch.network.limits());
  }

  @Override
  public boolean isPrivate() {
    return allStarted && launch.programs.size() > 1;
  }

  @Override
  public void run() {
    try {
      for (int i = 0; i < launch.programs.size(); i++) {
        boolean last = i == launch.programs.size() - 1;
        SiteGroup.Member member = start(launch.programs.get(i), last);
        if (last) {
          allStarted = true;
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
      List<String> command = new ArrayList<>(List.of("run"));
      command.addAll(launch.flags);
      if (launch.debug) {
        command.add("--debug-announce=" + announcements.getLocalPort());
      }
      SiteGroup.Member member = group.start(launch.builder(command), program, launch.arguments);
      Process process = member.process();
      if (last) {
        launch.feed(process);
      } else {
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
    try {
      sites.attach(
          Launched.announced(process, announcements),
          credentials,
          new AgentProtocol.Start(stopOnEntry, true));
    } catch (IOException e) {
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
        launch.readOutput ? Launched.follow(member.name(), process, events) : completedFuture(null);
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

  @Override
  public int close() {
    closing = true;
    group.close();
    reports.forEach(CompletableFuture::join);
    return failed ? 1 : 0;
  }
}
