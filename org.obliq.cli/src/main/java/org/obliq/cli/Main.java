package org.obliq.cli;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.FailureReport;
import org.obliq.runtime.value.Utf8;

/** Starts the {@code obliq} command. */
public final class Main {
  public static final int SUCCESS = 0;
  public static final int FAILED = 1;
  public static final int WRONG_USAGE = 2;

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(arguments));
  }

  /** Runs a command line, and gives its exit status. */
  static int run(String... arguments) {
    if (System.getProperty(SiteFlags.LOG_LEVEL) == null) {
      System.setProperty(SiteFlags.LOG_LEVEL, "warn");
    }
    // Commands run Obliq code and walk deep trees, which the launcher's thread has no room for.
    CompletableFuture<Integer> status = new CompletableFuture<>();
    Carriers.deep(
        "obliq-main",
        () -> {
          try {
            status.complete(execute(arguments));
          } catch (IOException | RuntimeException | Error thrown) {
            try {
              status.complete(fail(thrown));
            } finally {
              status.complete(FAILED);
            }
          }
        });
    return status.join();
  }

  /** The commonest commands have no flags, and go around picocli, which takes long to set up. */
  private static int execute(String... arguments) throws IOException {
    List<String> words = List.of(arguments);
    if (words.isEmpty()) {
      return TopLevelCommand.run(new SiteOptions());
    }
    if (words.get(0).equals(MainProgram.CODE_FLAG) && words.size() > 1) {
      return RunCommand.run(MainProgram.inline(words.subList(1, words.size())));
    }
    boolean explicit = words.get(0).equals("run");
    List<String> program = explicit ? words.subList(1, words.size()) : words;
    String file = program.isEmpty() ? "" : program.get(0);
    // No command has a dot or a slash in its name.
    boolean plain = explicit || file.indexOf('.') >= 0 || file.indexOf('/') >= 0;
    return MainProgram.STANDARD_INPUT.contains(file)
            || (plain && !file.startsWith("-") && new File(file).isFile())
        ? RunCommand.run(MainProgram.named(program))
        : Commands.execute(arguments);
  }

  /** For a runtime that can no longer do its housekeeping, and so cannot end in order either. */
  static void breakDown(String message) {
    try {
      System.err.println("obliq: error: " + message);
    } finally {
      Runtime.getRuntime().halt(FAILED);
    }
  }

  static int fail(Throwable thrown) {
    Failure failure =
        thrown instanceof IOException failed
            ? Failure.error(FileProblems.describe(failed))
            : Failure.from(thrown);
    boolean explained = failure.kind() == Failure.Kind.EXCEPTION && !failure.note().isEmpty();
    System.err.writeBytes(
        Utf8.encode(FailureReport.of(explained ? Failure.error(failure.note()) : failure)));
    return FAILED;
  }
}
