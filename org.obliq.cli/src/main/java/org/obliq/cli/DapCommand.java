package org.obliq.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.util.concurrent.Callable;
import org.obliq.debug.dap.DapServer;
import org.obliq.runtime.launch.SiteGroup;
import picocli.CommandLine.Command;

/** {@code obliq dap}. */
@Command(name = "dap", description = "The debug adapter for editors, on standard input and output.")
final class DapCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    OutputStream protocol = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));
    System.setOut(System.err);
    DapServer.serve(
        System.in, protocol, WarmParser.start(), SiteGroup.javaCommand(Main.class.getName()));
    return Main.SUCCESS;
  }
}
