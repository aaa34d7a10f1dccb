package org.obliq.cli;

import java.io.PrintWriter;
import org.obliq.runtime.library.Libraries;
import org.obliq.runtime.library.LibraryReference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code obliq reference}. */
@Command(name = "reference", description = "Prints the library reference, in Markdown.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ReferenceCommand implements Runnable {
  @Spec CommandSpec spec;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    out.print(LibraryReference.page(Libraries.standard()));
    out.flush();
  }
}
