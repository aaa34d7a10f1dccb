package org.obliq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.obliq.runtime.code.Operators;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.toplevel.PhraseBuffer;
import org.obliq.runtime.toplevel.TopLevel;
import org.obliq.runtime.value.LocalCell;
import org.obliq.runtime.value.LocalObject;

/** The top level on a terminal: prompts, editing, history, completion and Ctrl-C. */
final class TerminalTopLevel {
  private static final List<String> KEYWORDS =
      List.of(
          "alias",
          "andif",
          "case",
          "clone",
          "else",
          "elsif",
          "end",
          "except",
          "exception",
          "exit",
          "false",
          "finally",
          "flag",
          "foreach",
          "help",
          "import",
          "let",
          "load",
          "lock",
          "loop",
          "meth",
          "module",
          "option",
          "orif",
          "proc",
          "protected",
          "quit",
          "raise",
          "redirect",
          "serialized",
          "then",
          "true",
          "until",
          "var",
          "watch");

  private TerminalTopLevel() {}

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

  static void run(HostedSite host, PhraseBuffer phrases) throws IOException {
    // The parser loads while the user types.
    Carriers.background("obliq-warm-up", () -> host.site.parser().parse(Source.of("", "0;"), 0));
    try (Terminal terminal = open()) {
      terminal.handle(Terminal.Signal.INT, signal -> host.thread.abort("interrupted"));
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .appName("obliq")
              .parser(new Words())
              .completer(
                  (unused, line, candidates) ->
                      complete(
                          host.topLevel,
                          line.line().substring(0, line.cursor() - line.wordCursor()),
                          candidates))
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
          // JLine reads % in a prompt as an escape.
          String prompt = host.site.console().prompt(phrases.isWithinPhrase()).replace("%", "%%");
          phrases.add(host.thread, reader.readLine(prompt) + "\n", false);
        } catch (UserInterruptException e) {
          phrases.discard();
        } catch (EndOfFileException e) {
          phrases.finish(host.thread);
          return;
        }
      }
    }
  }

  /** After {@code o.}, the fields of {@code o}; otherwise every name that the top level knows. */
  private static void complete(TopLevel topLevel, String before, List<Candidate> candidates) {
    Set<String> names = new TreeSet<>();
    Matcher selection = Pattern.compile("([\\w`]+)\\s*\\.$").matcher(before);
    if (selection.find()) {
      Object bound = topLevel.bindings().get(selection.group(1));
      if ((bound instanceof LocalCell cell ? cell.value() : bound) instanceof LocalObject object) {
        names.addAll(object.shape().names());
      }
    } else {
      names.addAll(KEYWORDS);
      names.addAll(Operators.names());
      names.addAll(topLevel.bindings().keySet());
      topLevel
          .site()
          .libraries()
          .all()
          .forEach(library -> library.entries().forEach(entry -> names.add(entry.qualifiedName())));
    }
    names.stream()
        .filter(name -> Character.isLetter(name.charAt(0)))
        .forEach(name -> candidates.add(new Candidate(name, name, null, null, null, null, false)));
  }

  /** Splits a line into names, and leaves quotes and backslashes to Obliq. */
  private static final class Words extends DefaultParser {
    Words() {
      setQuoteChars(new char[0]);
      setEscapeChars(null);
    }

    @Override
    public boolean isDelimiterChar(CharSequence buffer, int position) {
      char c = buffer.charAt(position);
      return !Character.isLetterOrDigit(c) && c != '_' && c != '`';
    }
  }
}
