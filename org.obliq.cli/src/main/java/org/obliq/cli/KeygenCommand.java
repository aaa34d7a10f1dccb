package org.obliq.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.obliq.runtime.net.transport.Credentials;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code obliq keygen}. */
@Command(
    name = "keygen",
    description = "Makes the secret and the TLS key that sites on several machines share.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class KeygenCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The folder to make them in.")
  Path folder;

  @Override
  public Integer call() throws IOException {
    Credentials.create(folder);
    spec.commandLine()
        .getOut()
        .println(
            "Made "
                + folder.resolve(Credentials.SECRET_FILE)
                + " and "
                + folder.resolve(Credentials.KEY_FILE)
                + ".\nCopy the folder to each machine, keep it private, and name it with --credentials or OBLIQ_CREDENTIALS.");
    return Main.SUCCESS;
  }
}
