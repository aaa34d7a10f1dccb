package org.obliq.runtime.toplevel;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Phrase;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.ValuePrinter;

/** What the {@code flag} phrase shows and sets: how results are printed. */
final class Flags {
  private static final String SHOW_CAPTURED = "ShowClosureGlobals";
  private static final String DEPTH = "PrintDepth";

  private boolean showCaptured;
  private int depth = ValuePrinter.USUAL_DEPTH;

  /** A result, to the depth that its phrase asked for. */
  String show(ObliqThread thread, Object value, int asked) {
    ValuePrinter printer = new ValuePrinter(thread, showCaptured);
    return asked == Phrase.Evaluate.FULL_DEPTH
        ? printer.printInFull(value)
        : printer.print(value, asked == Phrase.Evaluate.USUAL_DEPTH ? depth : asked);
  }

  /** Sets a flag if there is a value, and gives what to print. */
  String command(@Nullable String name, @Nullable String value) {
    boolean sets = value != null && !value.equals("?");
    if (name == null || name.equals("?")) {
      return command(DEPTH, null) + command(SHOW_CAPTURED, null);
    } else if (name.equalsIgnoreCase(SHOW_CAPTURED)) {
      showCaptured = sets ? onOrOff(requireNonNull(value)) : showCaptured;
      return SHOW_CAPTURED + " is " + (showCaptured ? "On" : "Off") + "\n";
    } else if (name.equalsIgnoreCase(DEPTH)) {
      depth = sets ? number(requireNonNull(value)) : depth;
      return DEPTH + " is " + depth + "\n";
    }
    throw Failure.error("there is no flag '" + name + "'")
        .withHint("'flag;' lists them")
        .suggesting(name, List.of(DEPTH, SHOW_CAPTURED));
  }

  private static boolean onOrOff(String value) {
    if (!value.equalsIgnoreCase("On") && !value.equalsIgnoreCase("Off")) {
      throw Failure.error(SHOW_CAPTURED + " is either On or Off");
    }
    return value.equalsIgnoreCase("On");
  }

  private static int number(String value) {
    if (!value.matches("[0-9]{1,9}")) {
      throw Failure.error(DEPTH + " is a number in quotes, such as \"6\"");
    }
    return Integer.parseInt(value);
  }
}
