package org.obliq.ui.launch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.core.model.IProcess;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.session.DebugSession;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.debug.ObliqTarget;
import org.obliq.ui.debug.SourceLocator;

/** A launch that lasts as long as its session, even when no process is running just then. */
final class SessionLaunch extends org.eclipse.debug.core.Launch {
  private volatile @Nullable DebugSession session;
  private volatile boolean over;

  SessionLaunch(ILaunchConfiguration configuration, String mode) {
    super(configuration, mode, new SourceLocator());
  }

  /** Connects a new session, or checks its programs. The result sets it going. */
  interface Preparation {
    Runnable of(DebugSession session) throws IOException;
  }

  void start(Path folder, boolean attached, Preparation preparation) throws CoreException {
    ObliqTarget target =
        new ObliqTarget(this, attached) {
          @Override
          public void processStarted(String site, Process process) {
            SiteProcesses.add(SessionLaunch.this, process, site, folder);
          }

          @Override
          public void ended(int status) {
            over = true;
            super.ended(status);
            if (SessionLaunch.this.isTerminated()) {
              fireTerminate();
            }
          }
        };
    session = target.session();
    try {
      Runnable go = preparation.of(target.session());
      if (getLaunchMode().equals(ILaunchManager.DEBUG_MODE)) {
        target.begin();
      }
      go.run();
    } catch (IOException | DebugException e) {
      target.session().close();
      throw ObliqPlugin.failure(
          (attached ? "Cannot attach: " : "Cannot start the sites: ") + e.getMessage(), null);
    }
  }

  @Override
  public boolean canTerminate() {
    return session != null && !over;
  }

  @Override
  public boolean isTerminated() {
    return over && Arrays.stream(getProcesses()).allMatch(IProcess::isTerminated);
  }

  @Override
  public void terminate() {
    DebugSession running = session;
    if (running != null) {
      running.close();
    }
  }
}
