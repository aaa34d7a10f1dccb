package org.obliq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.CompletableFuture;
import org.obliq.runtime.stream.FileSystem;
import org.obliq.runtime.thread.Carriers;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.FailureReport;
import org.obliq.runtime.value.Utf8;
import picocli.CommandLine;

/** Starts the {@code obliq} command. */
public final class Main {
  public static final int SUCCESS = 0;
  public static final int FAILED = 1;
  public static final int WRONG_USAGE = 2;

  private Main() {}

  public static void main(String[] arguments) {
    if (System.getProperty(SiteFlags.LOG_LEVEL) == null) {
      System.setProperty(SiteFlags.LOG_LEVEL, "warn");
    }
    // Commands run Obliq code and walk deep trees, which the launcher's thread has no room for.
    CompletableFuture<Integer> status = new CompletableFuture<>();
    Carriers.deep(
        "obliq-main",
        () -> {
          try {
            status.complete(commandLine().execute(arguments));
          } catch (RuntimeException | Error thrown) {
            status.complete(fail(thrown));
          }
        });
    System.exit(status.join());
  }

  private static CommandLine commandLine() {
    CommandLine line = new CommandLine(new TopLevelCommand());
    line.setExpandAtFiles(false)
        .setOut(new PrintWriter(System.out, true, UTF_8))
        .setErr(new PrintWriter(System.err, true, UTF_8))
        .setParameterExceptionHandler((wrong, arguments) -> wrongUsage(wrong))
        .setExecutionExceptionHandler((thrown, command, parsed) -> fail(thrown));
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
    return WRONG_USAGE;
  }

  private static int fail(Throwable thrown) {
    Failure failure =
        thrown instanceof IOException failed
            ? Failure.error(FileSystem.describe(failed))
            : Failure.from(thrown);
    boolean explained = failure.kind() == Failure.Kind.EXCEPTION && !failure.note().isEmpty();
    System.err.writeBytes(
        Utf8.encode(FailureReport.of(explained ? Failure.error(failure.note()) : failure)));
    return FAILED;
  }
}
