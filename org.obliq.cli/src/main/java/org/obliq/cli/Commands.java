package org.obliq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import picocli.CommandLine;

/** Reads a command line in full, with picocli. */
final class Commands {
  private Commands() {}

  static int execute(String... arguments) {
    return commandLine().execute(arguments);
  }

  private static CommandLine commandLine() {
    CommandLine line = new CommandLine(new TopLevelCommand());
    line.setExpandAtFiles(false)
        .setOut(new PrintWriter(System.out, true, UTF_8))
        .setErr(new PrintWriter(System.err, true, UTF_8))
        .setParameterExceptionHandler((wrong, arguments) -> wrongUsage(wrong))
        .setExecutionExceptionHandler((thrown, command, parsed) -> Main.fail(thrown));
    // What follows a program's name is the program's own.
    line.getCommandSpec().parser().stopAtPositional(true);
    requireNonNull(line.getSubcommands().get("run")).setStopAtPositional(true);
    return line;
  }

  private static int wrongUsage(CommandLine.ParameterException wrong) {
    PrintWriter err = wrong.getCommandLine().getErr();
    err.println("obliq: error: " + wrong.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(wrong, err);
    err.println("Try '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return Main.WRONG_USAGE;
  }
}
