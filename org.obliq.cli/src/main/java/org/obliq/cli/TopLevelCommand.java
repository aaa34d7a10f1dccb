package org.obliq.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.code.SourceEncoding;
import org.obliq.runtime.code.Spelling;
import org.obliq.runtime.stream.Console;
import org.obliq.runtime.stream.Reader;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.toplevel.PhraseBuffer;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code obliq}, and the list of its commands. */
@Command(
    name = "obliq",
    description = "Starts the top level, or runs FILE.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = TopLevelCommand.Version.class,
    abbreviateSynopsis = true,
    sortOptions = false,
    subcommands = {
      RunCommand.class,
      UpCommand.class,
      TestCommand.class,
      ExploreCommand.class,
      DebugCommand.class,
      DapCommand.class,
      CheckCommand.class,
      FmtCommand.class,
      LspCommand.class,
      NameServerCommand.class,
      StatusCommand.class,
      KeygenCommand.class,
      ReferenceCommand.class,
      PrepareCommand.class,
      CommandLine.HelpCommand.class,
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TopLevelCommand implements Callable<Integer> {
  private static final String STDIN = "<stdin>";

  @Spec CommandSpec spec;
  @Mixin SiteFlags flags;

  @Option(
      names = {"-min", "-std", "-ui", "-anim"},
      description = "Accepted and ignored: every library is always there.")
  boolean[] flavour = {};

  @Option(
      names = "--prompt",
      description = "Show the banner and prompts off a terminal too, as in an editor's console.")
  boolean prompt;

  @Parameters(
      paramLabel = "FILE [ARG...]",
      description = "A program and its arguments, as for run.")
  List<String> program = List.of();

  static final class Version implements CommandLine.IVersionProvider {
    static String text() {
      return "Obliq "
          + Objects.requireNonNullElse(
              Main.class.getPackage().getImplementationVersion(), "(development build)");
    }

    @Override
    public String[] getVersion() {
      return new String[] {text()};
    }
  }

  @Override
  public Integer call() throws IOException {
    if (!program.isEmpty()) {
      String word = program.get(0);
      if (word.matches("[a-z]+") && !Files.exists(Path.of(word))) {
        String near = Spelling.nearest(word, spec.subcommands().keySet());
        throw new CommandLine.ParameterException(
            spec.commandLine(),
            "'"
                + word
                + "' is neither a command nor a file"
                + (near == null ? "" : "; did you mean '" + near + "'?"));
      }
      return RunCommand.run(spec, flags, program, 0, false);
    }
    try (HostedSite host =
        new HostedSite(flags.options(spec, "main"), null, flags.debug.open(spec))) {
      host.admitDebugger();
      return converse(host, prompt);
    }
  }

  /** With no flags. */
  static int run(SiteOptions options) throws IOException {
    try (HostedSite host = new HostedSite(options, null, null)) {
      return converse(host, false);
    }
  }

  private static int converse(HostedSite host, boolean prompt) throws IOException {
    host.loadProfile();
    PhraseBuffer phrases = new PhraseBuffer(host.topLevel, STDIN);
    if (TerminalTopLevel.isTerminal()) {
      TerminalTopLevel.run(host, phrases);
    } else {
      readPipe(host, phrases, prompt);
    }
    return Main.SUCCESS;
  }

  /**
   * Reads through the site's own reader, so that {@code rd_stdin} goes on where a phrase's line
   * ends.
   */
  private static void readPipe(HostedSite host, PhraseBuffer phrases, boolean prompt) {
    Reader in = host.site.console().in();
    ObliqThread thread = host.thread;
    Console console = host.site.console();
    if (prompt) {
      console.print(Version.text() + ". Type 'help;' for help, and 'quit;' to leave.\n");
    }
    while (!host.topLevel.hasQuit() && !in.isClosed() && !host.site.isClosed()) {
      if (prompt) {
        console.print(console.prompt(phrases.isWithinPhrase()));
        console.flush();
      }
      // An alert is for the program's next wait, not for this one.
      boolean alerted = thread.handle().takeAlert();
      byte[] line = null;
      while (line == null) {
        try {
          line = (byte[]) in.exclusively(thread, () -> in.getRawLine(thread));
        } catch (Failure failure) {
          if (host.site.isClosed()) {
            return;
          } else if (!failure.is(ExceptionValue.ALERTED)) {
            throw failure;
          }
          alerted = true;
        }
      }
      if (alerted) {
        thread.handle().alert();
      }
      if (line.length == 0) {
        break;
      }
      Object moreReady = in.exclusively(thread, () -> in.ready() > 0);
      phrases.add(thread, SourceEncoding.decode(line), (Boolean) moreReady);
    }
    phrases.finish(thread);
  }
}
