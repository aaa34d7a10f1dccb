package org.obliq.debug.terminal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.obliq.debug.session.DebugSession;

/** The sites that the terminal debugger launches or attaches to. */
public interface Debuggee {
  /** Readies a new session; the sites run when the result does. */
  Runnable prepare(DebugSession session, boolean stopOnEntry) throws IOException;

  /** The files to launch, or none when it attaches. */
  List<Path> programs();
}
