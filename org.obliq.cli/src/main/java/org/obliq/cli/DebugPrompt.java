package org.obliq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.reader.impl.completer.StringsCompleter;
import org.jline.terminal.Terminal;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.Launch;
import org.obliq.debug.terminal.Debuggee;
import org.obliq.debug.terminal.Screen;
import org.obliq.debug.terminal.TerminalDebugger;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.launch.SiteGroup;
import org.obliq.runtime.net.transport.Address;
import picocli.CommandLine;

/** Reads the terminal debugger's commands: with editing on a terminal, and plainly on a pipe. */
final class DebugPrompt implements Debuggee {
  private final DebugCommand command;
  private final List<Path> programs;
  private final List<Address> agents;
  private final SiteOptions options;

  private DebugPrompt(DebugCommand command) {
    this.command = command;
    this.programs =
        command.programs.stream().map(name -> RunCommand.existingFile(command.spec, name)).toList();
    this.options = command.flags.options(command.spec);
    try {
      this.agents = command.agents.stream().map(DebugSession::agentAddress).toList();
    } catch (DebugException e) {
      throw new CommandLine.ParameterException(
          command.spec.commandLine(), "--attach: " + e.getMessage());
    }
  }

  static int run(DebugCommand command) throws IOException {
    DebugPrompt prompt = new DebugPrompt(command);
    return TerminalTopLevel.isTerminal() ? prompt.onTerminal() : prompt.onPipe();
  }

  @Override
  public List<Path> programs() {
    return programs;
  }

  @Override
  public Runnable prepare(DebugSession session, boolean stopOnEntry) throws IOException {
    if (programs.isEmpty()) {
      return session.prepare(agents, options.network().loadCredentials(System.getenv()));
    }
    List<String> obliq = SiteGroup.javaCommand(Main.class.getName());
    if (File.separatorChar == '/') {
      // Ctrl-C reaches every process of the terminal, and must pause the sites, not end them.
      obliq.addAll(0, List.of("/bin/sh", "-c", "trap '' INT; exec \"$@\"", "obliq"));
    }
    return session.prepare(
        new Launch(obliq, programs)
            .arguments(command.arguments)
            .flags(
                Stream.concat(
                        command.flags.forwarded().stream(), command.simulation.forwarded().stream())
                    .toList())
            .seed(command.seed)
            .network(options.network())
            .stopOnEntry(stopOnEntry));
  }

  private int onPipe() throws IOException {
    Screen screen =
        (text, error) -> {
          PrintStream stream = error ? System.err : System.out;
          stream.writeBytes(text.getBytes(UTF_8));
          stream.flush();
        };
    try (TerminalDebugger debugger = new TerminalDebugger(WarmParser.start(), this, screen)) {
      BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      String line = in.readLine();
      while (line != null && debugger.execute(line)) {
        line = in.readLine();
      }
      return debugger.status();
    }
  }

  private int onTerminal() throws IOException {
    List<String> names = new ArrayList<>();
    try (Terminal terminal = TerminalTopLevel.open()) {
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .appName("obliq debug")
              .parser(new DefaultParser().escapeChars(null).quoteChars(new char[0]))
              .completer(new StringsCompleter(() -> names))
              .variable(LineReader.HISTORY_FILE, options.home().resolve(".obliq_debug_history"))
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .build();
      Screen screen =
          (text, error) -> {
            if (reader.isReading()) {
              reader.printAbove(text);
            } else {
              terminal.writer().append(text).flush();
            }
          };
      try (TerminalDebugger debugger = new TerminalDebugger(WarmParser.start(), this, screen)) {
        names.addAll(debugger.commandNames());
        terminal.handle(Terminal.Signal.INT, signal -> debugger.interrupt());
        screen.print(
            "Type 'help' for the commands"
                + (programs.isEmpty() ? ".\n" : ", and 'run' to start.\n"),
            false);
        converse(reader, debugger);
        return debugger.status();
      }
    }
  }

  private static void converse(LineReader reader, TerminalDebugger debugger) {
    for (boolean more = true; more; ) {
      try {
        String line = reader.readLine("(obliq) ");
        more = debugger.execute(line.isBlank() ? debugger.repetition() : line);
      } catch (UserInterruptException ignored) {
        // The line being typed is dropped.
      } catch (EndOfFileException e) {
        more = false;
      }
    }
  }
}
