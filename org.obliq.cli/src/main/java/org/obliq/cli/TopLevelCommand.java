package org.obliq.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Stack;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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
import picocli.CommandLine.Model.ArgSpec;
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
  static final String STDIN = "<stdin>";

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

  @Option(
      names = MainProgram.CODE_FLAG,
      paramLabel = "CODE [ARG...]",
      hideParamSyntax = true,
      parameterConsumer = AllTheRest.class,
      description = "Run CODE as a program. What follows is its arguments.")
  List<String> inline = List.of();

  @Parameters(
      paramLabel = "FILE [ARG...]",
      description = "A program and its arguments, as for run.")
  List<String> program = List.of();

  static final class AllTheRest implements CommandLine.IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // picocli's choice.
    public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
      if (words.isEmpty()) {
        throw new CommandLine.ParameterException(command.commandLine(), "-e needs the code to run");
      }
      List<String> rest = new ArrayList<>();
      while (!words.isEmpty()) {
        rest.add(words.pop());
      }
      option.setValue(rest);
    }
  }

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
    if (!inline.isEmpty()) {
      return RunCommand.run(spec, flags, MainProgram.inline(inline), 0, false);
    } else if (!program.isEmpty()) {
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
      return RunCommand.run(spec, flags, RunCommand.existing(spec, program), 0, false);
    }
    return converse(flags.options(spec, "main"), flags.debug.open(spec), prompt);
  }

  /** With no flags. */
  static int run(SiteOptions options) throws IOException {
    return converse(options, null, false);
  }

  private static int converse(
      SiteOptions options, @Nullable SiteDebugging debugging, boolean prompt) throws IOException {
    boolean terminal = TerminalTopLevel.isTerminal();
    TerminalInput keyboard = terminal ? TerminalInput.open() : null;
    if (keyboard != null) {
      options.stdin(keyboard);
    }
    try (HostedSite host = new HostedSite(options, null, debugging)) {
      host.admitDebugger();
      host.loadProfile();
      PhraseBuffer phrases = new PhraseBuffer(host.topLevel, STDIN);
      if (terminal) {
        new TerminalTopLevel(host, phrases, keyboard).run();
      } else {
        readPipe(host, phrases, prompt);
      }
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
