package org.obliq.debug.terminal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.session.DebugSession;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.code.Spelling;

/** Takes the commands of a terminal debugger, a line at a time. */
public final class TerminalDebugger implements AutoCloseable {
  /** The first of the names is the full one. */
  private record Command(List<String> names, String usage, String help, Consumer<String> action) {}

  private static final Set<String> REPEATED =
      Set.of(
          "next",
          "step",
          "finish",
          "until",
          "continue",
          "reverse-next",
          "reverse-step",
          "reverse-finish",
          "reverse-continue",
          "up",
          "down",
          "list");

  private final Screen screen;
  private final Focus focus;
  private final Locations locations;
  private final BreakCommands breaks;
  private final RunCommands runs;
  private final LookCommands looks;
  private final List<Command> commands = new ArrayList<>();
  private final Map<String, Runnable> topics = new LinkedHashMap<>();
  private String repeatable = "";
  private boolean quit;

  public TerminalDebugger(Parser parser, Debuggee debuggee, Screen screen) throws IOException {
    this.screen = screen;
    Supplier<SessionProgress> newRun =
        () -> new SessionProgress(parser, screen, debuggee.programs());
    this.focus = new Focus(newRun.get());
    this.locations = new Locations(focus, debuggee.programs());
    this.breaks = new BreakCommands(focus, locations);
    this.looks = new LookCommands(focus, locations);
    this.runs = new RunCommands(focus, debuggee, breaks, newRun, () -> looks.display(""));
    defineRunning();
    defineGoingBack();
    defineBreaking();
    defineLooking();
    runs.connect();
  }

  private void define(String names, String usage, String help, Consumer<String> action) {
    commands.add(new Command(List.of(names.split(" ")), usage, help, action));
  }

  private void defineRunning() {
    define(
        "run r",
        "[&]",
        "start the sites, afresh if they run; with & do not wait",
        text -> runs.run(text, false));
    define(
        "start",
        "",
        "run to the first statement of the last program",
        text -> runs.run(text, true));
    define(
        "continue c",
        "[&]",
        "resume the stopped threads, and wait for the next stop",
        runs::resume);
    define(
        "next n",
        "[COUNT]",
        "go to the next line of this frame",
        text -> runs.step(text, DebugSession.Stride.OVER));
    define(
        "step s",
        "[COUNT]",
        "go to the next line, at whichever site",
        text -> runs.step(text, DebugSession.Stride.IN));
    define(
        "finish",
        "[COUNT]",
        "return from the chosen frame",
        text -> runs.step(text, DebugSession.Stride.OUT));
    define(
        "until advance",
        "[[FILE:]LINE]",
        "go on to that line, or to a later one, unless the frame returns",
        text -> runs.until(text.isEmpty() ? null : locations.line(text)));
    define(
        "all-stop", "[on | off]", "have a stop halt all threads, or only its own", runs::allStop);
    define("interrupt", "", "pause all threads, as Ctrl-C does", text -> runs.interrupt());
    define(
        "input",
        "[TEXT]",
        "give the last site a line of input, or else end its input",
        runs::input);
    define(
        "kill detach",
        "",
        "end the launched sites, or leave the attached ones running",
        text -> runs.kill());
    define("quit q exit", "", "do that, and leave", text -> quit = true);
  }

  private void defineGoingBack() {
    define(
        "reverse-continue rc",
        "",
        "with a seed: go back to the latest breakpoint, or to the start",
        text -> runs.goBack(focus.session()::reverseContinue));
    define(
        "reverse-next rn",
        "[COUNT]",
        "go back to the previous line of this frame",
        text -> runs.stepBack(text, DebugSession.Stride.OVER));
    define(
        "reverse-step rs",
        "[COUNT]",
        "go back to this thread's previous line, at whichever site",
        text -> runs.stepBack(text, DebugSession.Stride.IN));
    define(
        "reverse-finish",
        "[COUNT]",
        "go back to the call of the chosen frame",
        text -> runs.stepBack(text, DebugSession.Stride.OUT));
    define(
        "last-write who",
        "PATH",
        "go back to the last write to a variable or field",
        text -> runs.goBack(() -> focus.session().backToWrite(breaks.location(text))));
  }

  private void defineBreaking() {
    String when = " [@SITE] [if TERM]";
    define(
        "break b",
        "[WHERE]" + when,
        "stop at LINE, FILE:LINE, FILE:LINE:COLUMN or a routine's NAME",
        text -> breaks.breakAt(text, false));
    define("tbreak", "[WHERE]" + when, "stop there once", text -> breaks.breakAt(text, true));
    define(
        "log dprintf",
        "WHERE MESSAGE",
        "print a message there, with the values of its {terms}",
        breaks::log);
    define("watch", "PATH" + when, "stop after a write to a variable or field", breaks::watch);
    define(
        "catch",
        "KIND" + when,
        "stop at failures: raised, errors or uncaught",
        breaks::catchFailures);
    define("condition", "N [TERM]", "change a breakpoint's condition", breaks::condition);
    define("ignore", "N COUNT", "pass its next hits", breaks::ignore);
    define(
        "delete d",
        "[N...]",
        "remove breakpoints; number 0 is for uncaught failures",
        breaks::delete);
    define("disable", "[N...]", "turn breakpoints off", text -> breaks.enable(text, false));
    define("enable", "[N...]", "turn them on", text -> breaks.enable(text, true));
  }

  private void defineLooking() {
    define(
        "backtrace bt where",
        "[all] [COUNT | full]",
        "show the stack through all sites, or that of every thread",
        looks::backtrace);
    define(
        "frame f", "[N]", "choose a frame", text -> looks.frame(Focus.number(text, focus.frame)));
    define(
        "up",
        "[COUNT]",
        "choose the caller's frame",
        text -> looks.frame(focus.frame + Focus.number(text, 1)));
    define(
        "down",
        "[COUNT]",
        "choose the callee's frame",
        text -> looks.frame(focus.frame - Focus.number(text, 1)));
    define(
        "thread t",
        "[N]",
        "choose a thread",
        text -> {
          runs.finishAttaching();
          if (text.matches("apply\\s+all\\s+(bt|backtrace|where)(\\s.*)?")) {
            looks.backtrace("all " + text.replaceFirst("^(\\S+\\s*){3}", ""));
            return;
          }
          looks.thread(text.isEmpty() ? focus.thread() : Focus.number(text, 0));
          runs.seen(focus.thread);
        });
    define(
        "print p call",
        "[@SITE] TERM",
        "evaluate or define in this frame, or at a site's top level",
        looks::print);
    define("display", "[TERM]", "evaluate a term at every stop", looks::display);
    define("undisplay", "[N]", "do that no more", looks::undisplay);
    define("set", "PATH := TERM", "change a variable, field or element", looks::set);
    define("list l", "[[FILE:]LINE]", "show source", looks::list);
    define("hops", "", "show this thread's hops so far", text -> looks.hops());
    topics.put("locals", () -> looks.scope(AgentProtocol.LOCALS));
    topics.put("args", () -> looks.scope(AgentProtocol.LOCALS));
    topics.put("free", () -> looks.scope(AgentProtocol.FREE));
    topics.put("globals", () -> looks.scope(AgentProtocol.GLOBALS));
    topics.put("breakpoints", breaks::list);
    topics.put(
        "threads",
        () -> {
          runs.finishAttaching();
          looks.threads();
        });
    topics.put("sites", looks::sites);
    topics.put("deadlocks", looks::deadlocks);
    define(
        "info i",
        "TOPIC",
        "show " + String.join(", ", topics.keySet()),
        text -> requireNonNull(topics.get(choose("topic", text, topics.keySet()))).run());
    define("help h", "[COMMAND]", "show this", this::help);
  }

  private void help(String about) {
    for (Command command : about.isEmpty() ? commands : List.of(command(about))) {
      focus.say(
          String.format(
              "%-38s %s", String.join(", ", command.names) + " " + command.usage, command.help));
    }
  }

  /** For completion. */
  public List<String> commandNames() {
    return commands.stream().map(command -> command.names.get(0)).toList();
  }

  private Command command(String word) {
    String name =
        choose(
            "command", word, commands.stream().flatMap(command -> command.names.stream()).toList());
    return commands.stream()
        .filter(command -> command.names.contains(name))
        .findFirst()
        .orElseThrow();
  }

  /** The name that a word is, or that it alone begins. */
  private static String choose(String noun, String word, Collection<String> names) {
    List<String> begun = names.stream().filter(name -> name.startsWith(word)).toList();
    if (begun.contains(word) || begun.size() == 1) {
      return begun.size() == 1 ? begun.get(0) : word;
    } else if (!begun.isEmpty()) {
      throw new DebugException("which " + noun + ": " + String.join(", ", begun) + "?");
    }
    String near = Spelling.nearest(word, names);
    throw new DebugException(
        "there is no "
            + noun
            + " '"
            + word
            + "'; "
            + (near == null ? "try 'help'" : "did you mean '" + near + "'?"));
  }

  /** Runs a command, and returns when it is done. False after {@code quit}. */
  public boolean execute(String line) {
    String[] words = line.strip().split("\\s+", 2);
    try {
      if (!line.isBlank() && !words[0].startsWith("#")) {
        Command command = command(words[0]);
        repeatable = REPEATED.contains(command.names.get(0)) ? command.names.get(0) : "";
        command.action.accept(words.length > 1 ? words[1] : "");
      }
    } catch (DebugException e) {
      screen.print("error: " + e.getMessage() + "\n", true);
    }
    return !quit;
  }

  /** What an empty line means on a terminal: the last command, if it moves on. */
  public String repetition() {
    return repeatable;
  }

  /** From any thread: pauses the program, which ends the wait of a command. */
  public void interrupt() {
    runs.pauseAll();
  }

  /** The status of the last run, or 0 if that has not ended by itself. */
  public int status() {
    return focus.run.status.getNow(0);
  }

  @Override
  public void close() {
    runs.kill();
  }
}
