package org.obliq.cli;

import java.io.FileDescriptor;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.platform.real.RealPlatform;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.toplevel.TopLevel;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Values;

/** The one site of this process, with its top level. It ends in order on a signal too. */
final class HostedSite implements AutoCloseable {
  private static final long LONGEST_SHUTDOWN_SECONDS = 5;

  final Site site;
  final TopLevel topLevel;
  final ObliqThread thread;
  private final @Nullable SiteDebugging debugging;
  private final List<TaggedLines> tagged = new ArrayList<>();
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private final AtomicBoolean closing = new AtomicBoolean();
  private final ClosedPipe pipe = new ClosedPipe();
  private volatile boolean unread;
  private volatile boolean drains = true;
  private volatile boolean shuttingDown;

  /** Set from a signal until the calls have drained, for which the program's own end must wait. */
  private volatile @Nullable CompletableFuture<Boolean> drained;

  /** With a tag, each line of output begins with it. */
  HostedSite(SiteOptions options, @Nullable String tag, @Nullable SiteDebugging debugging) {
    this.debugging = debugging;
    if (debugging != null) {
      options.debugHook(debugging.hook());
    }
    options.stdout(output(FileDescriptor.out, tag)).stderr(output(FileDescriptor.err, tag));
    if (tag != null) {
      options.stdin(tagged.get(0).promptingBefore(System.in));
    }
    this.site = new Site(options.parser(Installation.parser(options)));
    site.onExit((asking, status) -> exitAtOnce(status));
    site.onUncaught(this::endsQuietly);
    this.topLevel = new TopLevel(site);
    this.thread = site.threads().begin("main");
    Runtime.getRuntime().addShutdownHook(new Thread(this::closeOrGiveUp, "obliq-shutdown"));
    RealPlatform.INSTANCE.onBreakdown(Main::breakDown);
  }

  /** Ends the process without waiting for the calls of other sites. */
  void exitAtOnce(int status) {
    drains = false;
    System.exit(status);
  }

  /** The sites of {@code up} share their output, so another may have met the closed pipe. */
  private boolean endsQuietly(Failure failure) {
    if (!ClosedPipe.isCauseOf(failure) || (!pipe.isNoticed() && tagged.isEmpty())) {
      return false;
    } else if (!unread) {
      unread = true;
      // The thread that reports may hold what closing the site needs.
      Carriers.background("obliq-exit", () -> exitAtOnce(ClosedPipe.STATUS));
    }
    return true;
  }

  private void drain() {
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    drained = done;
    try {
      int left = site.drain();
      if (left > 0) {
        String warning =
            "obliq: warning: the site ends with "
                + Values.count(left, "call")
                + " unfinished; --limit drain=TIME gives calls longer\n";
        Carriers.background(
            "obliq-warn",
            () -> {
              site.printError(warning);
              done.complete(true);
            });
        done.completeOnTimeout(true, 1, TimeUnit.SECONDS).join();
      }
    } finally {
      done.complete(true);
    }
  }

  private OutputStream output(FileDescriptor descriptor, @Nullable String tag) {
    OutputStream stream = pipe.watching(descriptor);
    if (tag == null) {
      return stream;
    }
    TaggedLines lines = new TaggedLines(stream, tag);
    tagged.add(lines);
    return lines;
  }

  /** Opens the site to a debugger if the flags say so, and may wait for one. */
  void admitDebugger() throws IOException {
    if (debugging != null) {
      debugging.start(topLevel);
    }
  }

  void loadProfile() {
    Path profile = site.options().home().resolve(".obliq");
    try {
      if (Files.isRegularFile(profile)) {
        topLevel.load(thread, profile, TopLevel.Mode.QUIET);
      }
    } catch (Failure failure) {
      topLevel.report(failure);
    }
  }

  /**
   * A writer can be stuck on a pipe that nobody reads, and a signal must end the process all the
   * same.
   */
  private void closeOrGiveUp() {
    shuttingDown = true;
    if (drains && !closing.get()) {
      drain();
    }
    if (!closed.isDone()) {
      Carriers.background("obliq-close", this::close);
      closed.completeOnTimeout(false, LONGEST_SHUTDOWN_SECONDS, TimeUnit.SECONDS).join();
    }
  }

  @Override
  public void close() {
    if (debugging != null && !shuttingDown) {
      site.console().flush();
      debugging.awaitEnd(thread);
    }
    CompletableFuture<Boolean> awaited = drained;
    if (awaited != null) {
      awaited.join();
    }
    if (!closing.getAndSet(true)) {
      site.close();
      tagged.forEach(TaggedLines::finish);
      closed.complete(true);
    }
    if (unread && !shuttingDown) {
      exitAtOnce(ClosedPipe.STATUS);
    }
  }
}
