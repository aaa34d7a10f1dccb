package org.obliq.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.obliq.runtime.simulation.Finding;
import org.obliq.runtime.simulation.RunListener;
import org.obliq.runtime.value.Utf8;

/** Prints a simulated run as {@code up} prints a real one. */
final class SimulatedOutput implements RunListener {
  private final Map<String, List<TaggedLines>> sites = new HashMap<>();

  private final OutputStream out;
  private final OutputStream err;

  SimulatedOutput() {
    this(new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err));
  }

  SimulatedOutput(OutputStream out, OutputStream err) {
    this.out = out;
    this.err = err;
  }

  private synchronized TaggedLines lines(String site, boolean error) {
    return sites
        .computeIfAbsent(
            site, name -> List.of(new TaggedLines(out, name), new TaggedLines(err, name)))
        .get(error ? 1 : 0);
  }

  @Override
  public void printed(String site, boolean error, byte[] bytes) throws IOException {
    try {
      lines(site, error).write(bytes);
    } catch (IOException e) {
      if (ClosedPipe.isCauseOf(e)) {
        System.exit(ClosedPipe.STATUS);
      }
      throw e;
    }
  }

  @Override
  public void reading(String site) {
    lines(site, false).showPrompt();
  }

  @Override
  public void struck(String site, String what) {
    say("[" + site + "] obliq: fault: " + site + " " + what + "\n");
  }

  @Override
  public void siteEnded(String site) {
    lines(site, false).finish();
    lines(site, true).finish();
  }

  @Override
  public void reachedOut(String what) {
    say(SimulationFlags.mayNotRepeat(what));
  }

  @Override
  public void stuck(Finding finding) {
    say(finding.report());
  }

  private void say(String text) {
    new PrintStream(err).writeBytes(Utf8.encode(text));
  }
}
