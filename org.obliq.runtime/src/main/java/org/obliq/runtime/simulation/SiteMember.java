package org.obliq.runtime.simulation;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.launch.Readiness;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.platform.simulated.SimulatedProcess;
import org.obliq.runtime.thread.Absence;
import org.obliq.runtime.thread.Interlude;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.toplevel.TopLevel;
import org.obliq.runtime.value.Failure;

/** One site, which does what {@code obliq run} does in a process of {@code obliq up}. */
final class SiteMember extends Member {
  private static final long LOOK_AT_SERVING_NANOS = 100_000_000;

  private final Path file;
  private final InputStream input;
  private @Nullable ObliqThread main;
  private boolean closing;

  @Nullable Site site;

  /** Whether it has run its phrases, and goes on for what it has exported. */
  boolean serving;

  SiteMember(Run run, String name, Path file, InputStream input) {
    super(run, name);
    this.file = file;
    this.input = input;
  }

  @Override
  void live(SimulatedProcess own) {
    serving = false;
    closing = false;
    Site started = new Site(options(own));
    site = started;
    // At once, since a debugger needs it, and a run must be the same under one.
    started.network();
    started.onExit((thread, status) -> exit(own, started, thread, status));
    TopLevel topLevel = new TopLevel(started);
    run.listener.started(topLevel);
    ObliqThread thread = started.threads().begin("main");
    main = thread;
    watchForBlocking(own, thread);
    try {
      topLevel.load(thread, file, TopLevel.Mode.PROGRAM);
    } catch (Failure failure) {
      if (!started.isClosed()) {
        topLevel.report(failure);
        run.failed(this, thread, failure, 1);
        close(own, started);
      }
      return;
    }
    started.threads().end(thread);
    serving = !topLevel.hasQuit() && started.isServing();
    if (serving) {
      run.ready(this, false);
    }
    while (serving && started.isServing()) {
      // Only what is outside, such as a window, stops serving.
      own.park(run.simulation.isOpen() ? LOOK_AT_SERVING_NANOS : Platform.FOREVER);
    }
    exit(own, started, thread, 0);
  }

  private void exit(SimulatedProcess own, Site started, ObliqThread thread, int status) {
    if (closing) {
      return;
    } else if (status == 0) {
      run.finished(this);
    } else {
      Failure failure = Site.exited(status);
      run.failed(
          this, thread, thread.term == null ? failure : failure.at(thread.term.position()), status);
    }
    close(own, started);
    run.ready(this, false);
  }

  private SiteOptions options(SimulatedProcess own) {
    Scenario scenario = run.scenario;
    SiteOptions options = scenario.options.get();
    Map<String, String> environment = new HashMap<>(options.environment());
    environment.put("OBLIQ_NAMESERVER", NameServerMember.ADDRESS.toString());
    List<String> parameters = new ArrayList<>(List.of(file.toString()));
    parameters.addAll(scenario.arguments);
    options
        .name(name)
        .parameters(parameters)
        .environment(environment)
        .parser(scenario.parser)
        .platform(own)
        .steps(run.stepper)
        .stdin(input)
        .stdout(output(false))
        .stderr(output(true));
    run.listener.preparing(options);
    return options;
  }

  private OutputStream output(boolean error) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        if (!run.simulation.isOver()) {
          run.listener.printed(name, error, Arrays.copyOfRange(bytes, offset, offset + length));
        }
      }
    };
  }

  /** For a world that is never idle. */
  private void watchForBlocking(SimulatedProcess own, ObliqThread thread) {
    if (run.awaits(this)) {
      Readiness readiness = new Readiness(thread);
      own.keepDoing(
          "obliq-ready",
          () -> {
            own.sleep(Readiness.LOOK_EVERY_NANOS);
            if (readiness.look() && isBlocked()) {
              run.ready(this, true);
            }
            return run.awaits(this);
          });
    }
  }

  /** Whether its top level has blocked after exporting. A real site that spins is not blocked. */
  boolean isBlocked() {
    Object awaited = main == null ? null : Readiness.blockedOn(main);
    return awaited != null && !awaited.equals(Waits.SPINNING);
  }

  /**
   * Likewise, but not for a call or the runtime's own work, which {@link Readiness} gives longer.
   */
  boolean waitsForProgram() {
    Object awaited = main == null ? null : Readiness.blockedOn(main);
    return isBlocked() && !(awaited instanceof Absence || awaited instanceof Interlude);
  }

  /** Ends it from outside, as {@code up} does once the last site has ended. */
  void stop() {
    SimulatedProcess own = process;
    Site started = site;
    if (own != null && own.isAlive() && started != null && started.platform() == own) {
      own.background("obliq-close", () -> close(own, started));
    } else if (own != null) {
      own.kill();
    }
  }

  private void close(SimulatedProcess own, Site started) {
    if (!closing) {
      closing = true;
      started.close();
      own.kill();
      run.ended(this);
    }
  }

  @Override
  void killed() {
    run.ended(this);
  }
}
