package org.obliq.debug.terminal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Hop;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.session.CallStack;
import org.obliq.debug.session.Container;
import org.obliq.debug.session.Deadlock;
import org.obliq.debug.session.Inspection;
import org.obliq.debug.session.Route;
import org.obliq.debug.session.StackFrame;
import org.obliq.debug.session.Target;
import org.obliq.debug.session.ThreadInfo;
import org.obliq.debug.session.Variable;
import org.obliq.runtime.value.Values;

/** Shows threads, stacks, values and source. */
final class LookCommands {
  private static final int USUAL_FRAMES = 100;
  private static final int MOST_PARTS = 100;
  private static final int LISTED_LINES = 10;
  private static final Pattern ASSIGNMENT =
      Pattern.compile("(?:var(?:iable)?\\s+)?([^\\s:=]+)\\s*:?=\\s*(.+)");

  private final Focus focus;
  private final Locations locations;
  private final Map<Integer, String> displays = new TreeMap<>();
  private int lastDisplay;

  LookCommands(Focus focus, Locations locations) {
    this.focus = focus;
    this.locations = locations;
  }

  private Inspection inspection() {
    return focus.session().inspection();
  }

  void backtrace(String text) {
    if (text.matches("all(\\s.*)?")) {
      for (ThreadInfo thread : focus.session().threads()) {
        focus.say(describe(thread));
        backtrace(thread.id(), text.substring("all".length()).strip());
      }
    } else {
      backtrace(focus.thread(), text);
    }
  }

  private void backtrace(int thread, String text) {
    boolean full = text.equals("full");
    CallStack stack = focus.session().stack(thread, Focus.number(full ? "" : text, USUAL_FRAMES));
    for (int i = 0; i < stack.frames().size(); i++) {
      StackFrame frame = stack.frames().get(i);
      focus.say("#" + i + "  " + Focus.describe(frame));
      if (full) {
        variables(frame, AgentProtocol.LOCALS).forEach(local -> focus.say("      " + local));
      }
    }
    if (stack.size() > stack.frames().size()) {
      focus.say("... " + Values.count(stack.size() - stack.frames().size(), "more frame"));
    }
  }

  void frame(int index) {
    List<StackFrame> frames = focus.session().stack(focus.thread(), Math.max(index, 0), 1).frames();
    if (index < 0 || frames.isEmpty()) {
      throw new DebugException("there is no such frame");
    }
    focus.select(focus.thread, index);
    focus.say("#" + index + "  " + Focus.describe(frames.get(0)));
    focus.showLine(frames.get(0));
  }

  void thread(int id) {
    ThreadInfo thread =
        focus.session().threads().stream()
            .filter(known -> known.id() == id)
            .findFirst()
            .orElseThrow(() -> new DebugException("there is no thread " + id));
    focus.select(id, 0);
    focus.say(describe(thread));
    if (thread.stop() != null && focus.frameIfAny() != null) {
      frame(0);
    }
  }

  private static String describe(ThreadInfo thread) {
    return thread.id()
        + "  "
        + thread.name()
        + " "
        + (!thread.waiting().isEmpty()
            ? thread.waiting()
            : (thread.stop() == null ? "runs at " : "is stopped at ") + thread.site());
  }

  private void sayAll(List<String> lines, String none) {
    focus.say(lines.isEmpty() ? none : String.join("\n", lines));
  }

  void threads() {
    sayAll(
        focus.session().threads().stream()
            .map(thread -> (thread.id() == focus.thread ? "* " : "  ") + describe(thread))
            .toList(),
        "No threads.");
  }

  void sites() {
    sayAll(
        focus.session().sites().stream()
            .map(site -> site.name() + " at " + site.address())
            .toList(),
        "No sites.");
  }

  void deadlocks() {
    sayAll(focus.session().deadlocks().stream().map(Deadlock::describe).toList(), "No deadlocks.");
  }

  void hops() {
    Route route = focus.session().route(focus.thread());
    if (route.cut()) {
      focus.say("... earlier hops are no longer kept");
    }
    sayAll(route.past().stream().map(Hop::toString).toList(), "No hops.");
  }

  private List<Variable> variables(StackFrame frame, String scope) {
    return inspection().scopes(frame).stream()
        .filter(container -> container.name().equals(scope))
        .flatMap(container -> inspection().variables(container, 0, 0).stream())
        .toList();
  }

  void scope(String name) {
    sayAll(variables(focus.frame(), name).stream().map(Variable::toString).toList(), "None.");
  }

  /** The parts follow when the one line does not show them all. */
  void print(String term) {
    if (term.isEmpty()) {
      throw new DebugException("'print' needs a term");
    }
    Variable result = inspection().evaluate(focus.frameIfAny(), term);
    Container parts = result.children();
    String line = result.inFull();
    focus.say(line);
    boolean shown = result.type().equals("text") && !line.equals(result.display());
    if (parts != null
        && !shown
        && (result.value().contains("...")
            || result.value().matches(".*[0-9] (elements?]|entr(y|ies)>).*"))) {
      inspection()
          .variables(parts, 0, parts.size() < 0 ? 0 : MOST_PARTS)
          .forEach(part -> focus.say("  " + part));
      if (parts.size() > MOST_PARTS) {
        focus.say("  ... " + Values.count(parts.size() - MOST_PARTS, "more element"));
      }
    }
  }

  /** Adds a term to those that are shown at each stop, or with none shows them all. */
  void display(String term) {
    if (term.isEmpty()) {
      displays.forEach(this::display);
    } else {
      displays.put(++lastDisplay, term);
      display(lastDisplay, term);
    }
  }

  private void display(int number, String term) {
    String value;
    try {
      value = inspection().evaluate(focus.frameIfAny(), term).display();
    } catch (DebugException e) {
      value = "<" + e.getMessage() + ">";
    }
    focus.say(number + ": " + term + " = " + value);
  }

  void undisplay(String text) {
    if (text.isEmpty()) {
      displays.clear();
    } else if (displays.remove(Focus.number(text, 0)) == null) {
      throw new DebugException("there is no display " + text);
    }
  }

  void set(String text) {
    Matcher parts = ASSIGNMENT.matcher(text);
    Variable target = parts.matches() ? inspection().look(focus.frame(), parts.group(1)) : null;
    if (target == null) {
      throw new DebugException(
          "'set' takes a variable, field or element of this frame, ':=' and a term");
    }
    focus.say(
        inspection()
            .assign(requireNonNull(target.parent()), target.name(), parts.group(2))
            .toString());
  }

  void list(String text) {
    Place from = text.isEmpty() ? focus.listed : null;
    if (from == null) {
      Target around =
          text.isEmpty() && focus.frameIfAny() == null
              ? new Target.Line(locations.currentFile(), 1, 0)
              : locations.parse(text);
      if (!(around instanceof Target.Line line)) {
        throw new DebugException("'list' takes LINE or FILE:LINE");
      }
      from = new Place(line.source(), Math.max(1, line.line() - LISTED_LINES / 2), 0);
    }
    int shown = focus.show(from.source(), from.line(), LISTED_LINES);
    if (shown == 0) {
      throw new DebugException(from.source().baseName() + " has no line " + from.line());
    }
    focus.listed = new Place(from.source(), from.line() + shown, 0);
  }
}
