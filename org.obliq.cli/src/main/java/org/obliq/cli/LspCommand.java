package org.obliq.cli;

import java.io.PrintStream;
import java.util.concurrent.Callable;
import org.obliq.dsl.lsp.ObliqLanguageServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code obliq lsp}. */
@Command(name = "lsp", description = "Runs the language server on standard input and output.")
final class LspCommand implements Callable<Integer> {
  @Option(names = "--stdio", hidden = true, description = "Accepted, since many clients pass it.")
  boolean stdio;

  @Override
  public Integer call() {
    PrintStream protocol = System.out;
    // Nothing else may write between the protocol's messages.
    System.setOut(System.err);
    return ObliqLanguageServer.serve(System.in, protocol);
  }
}
