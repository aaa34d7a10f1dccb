package org.obliq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.toplevel.PhraseBuffer;

/** The top level on a terminal: prompts, editing, history, completion and Ctrl-C. */
final class TerminalTopLevel {
  private final HostedSite host;
  private final PhraseBuffer phrases;
  private final @Nullable TerminalInput keyboard;

  /** The lines of the phrase being typed, which the history gets as one entry. */
  private final StringBuilder typed = new StringBuilder();

  /** The keyboard is what the site has as its standard input, if it can share the terminal. */
  TerminalTopLevel(HostedSite host, PhraseBuffer phrases, @Nullable TerminalInput keyboard) {
    this.host = host;
    this.phrases = phrases;
    this.keyboard = keyboard;
  }

  /** Whether both standard input and standard output are a terminal. */
  @SuppressWarnings(
      "SystemConsoleNull") // It is null off a terminal except on Java 22 to 24, which have
  // isTerminal.
  static boolean isTerminal() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  static Terminal open() throws IOException {
    // Otherwise JLine reads Ctrl-C as a key and raises it as a signal too, which may cancel two
    // lines.
    System.setProperty(TerminalBuilder.PROP_SOFTWARE_SIGNALS, "false");
    return TerminalBuilder.builder()
        .system(true)
        .dumb(true)
        .encoding(UTF_8)
        .graphemeCluster(false)
        .build();
  }

  void run() throws IOException {
    // The parser loads while the user types.
    Carriers.background("obliq-warm-up", () -> host.site.parser().parse(Source.of("", "0;"), 0));
    try (Terminal terminal = open()) {
      terminal.handle(Terminal.Signal.INT, signal -> host.thread.abort("interrupted"));
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .appName("obliq")
              .parser(new TopLevelCompleter.Words())
              .completer(new TopLevelCompleter(host.topLevel))
              .variable(
                  LineReader.HISTORY_FILE, host.site.options().home().resolve(".obliq_history"))
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .option(LineReader.Option.INSERT_TAB, true)
              .build();
      host.site
          .console()
          .print(
              TopLevelCommand.Version.text()
                  + ". Type 'help;' for help, and 'quit;' or Ctrl-D to leave.\n");
      while (!host.topLevel.hasQuit()) {
        try {
          String line = readLine(reader) + "\n";
          typed.append(line);
          if (isWhole()) {
            remember(reader);
          }
          phrases.add(host.thread, line, false);
          if (!phrases.isWithinPhrase()) {
            remember(reader);
          }
        } catch (UserInterruptException e) {
          remember(reader);
          phrases.discard();
        } catch (EndOfFileException e) {
          remember(reader);
          phrases.finish(host.thread);
          return;
        }
      }
    }
  }

  private String readLine(LineReader reader) throws IOException {
    if (keyboard != null) {
      reader.runMacro(keyboard.yieldToPrompt());
    }
    reader.setVariable(LineReader.DISABLE_HISTORY, true);
    reader.setVariable(LineReader.SECONDARY_PROMPT_PATTERN, prompt(true));
    try {
      return reader.readLine(prompt(phrases.isWithinPhrase()));
    } finally {
      reader.setVariable(LineReader.DISABLE_HISTORY, false);
      if (keyboard != null) {
        keyboard.resume();
      }
    }
  }

  /** JLine reads % in a prompt as an escape. */
  private String prompt(boolean withinPhrase) {
    return host.site.console().prompt(withinPhrase).replace("%", "%%");
  }

  /** Asked before the phrase runs, since that may end the process. */
  private boolean isWhole() {
    return host.site.parser().parse(Source.of("", typed.toString()), 0).error() == null;
  }

  private void remember(LineReader reader) {
    if (!typed.toString().isBlank()) {
      reader.getHistory().add(typed.toString().strip());
    }
    typed.setLength(0);
  }
}
