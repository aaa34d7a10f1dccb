package org.obliq.runtime.value;

import java.util.ArrayList;
import java.util.List;
import org.obliq.runtime.code.Position;

/** Words a failure for the user: its place and message, the source line, and the Obliq stack. */
public final class FailureReport {
  /** How much of a long line is shown on each side of the caret. */
  private static final int WINDOW = 80;

  private FailureReport() {}

  /** Lines that each end in a line feed. */
  public static String of(Failure failure) {
    StringBuilder out = new StringBuilder();
    Position position = failure.position();
    out.append(position == null ? "obliq" : position.toString())
        .append(failure.kind() == Failure.Kind.EXCEPTION ? ": uncaught exception: " : ": error: ")
        .append(failure.text())
        .append('\n');
    if (position != null && !failure.sourceLine().isEmpty()) {
      out.append(excerpt(failure.sourceLine(), position.line(), position.column()));
    }
    if (!failure.note().isEmpty()) {
      out.append("  note: ").append(failure.note()).append('\n');
    }
    if (!failure.hint().isEmpty()) {
      out.append("  hint: ").append(failure.hint()).append('\n');
    }
    appendStack(out, failure);
    return out.toString();
  }

  /** Where a trapped failure has been, innermost first, down to the routine that trapped it. */
  public static List<String> places(Failure failure, String site) {
    List<String> places = new ArrayList<>();
    for (Failure.TraceEntry entry : failure.trace()) {
      places.add(entry.position() + " in " + entry.routine() + " @ " + entry.site());
    }
    if (failure.pending() != null) {
      places.add(failure.pending() + " @ " + site);
    }
    return places;
  }

  /** The source line, and a caret under a column of it. */
  public static String excerpt(String line, int number, int column) {
    int[] characters = line.codePoints().toArray();
    int caret = Math.max(0, Math.min(column - 1, characters.length));
    int from = Math.max(0, caret - WINDOW);
    int to = Math.min(characters.length, caret + WINDOW);
    StringBuilder shown = new StringBuilder(from > 0 ? "..." : "");
    StringBuilder under = new StringBuilder(from > 0 ? "   " : "");
    for (int i = from; i < to; i++) {
      boolean tab = characters[i] == '\t';
      shown.appendCodePoint(Character.isISOControl(characters[i]) && !tab ? ' ' : characters[i]);
      if (i < caret) {
        under.append(tab ? '\t' : ' ');
      }
    }
    String margin = "  " + number;
    return margin
        + " | "
        + shown
        + (to < characters.length ? "..." : "")
        + "\n"
        + " ".repeat(margin.length())
        + " | "
        + under
        + "^\n";
  }

  private static void appendStack(StringBuilder out, Failure failure) {
    List<Failure.TraceEntry> trace = failure.trace();
    if (trace.size() < 2) {
      return;
    }
    boolean crossed = trace.stream().map(Failure.TraceEntry::site).distinct().count() > 1;
    String previous = "";
    long repeats = 0;
    for (int i = 0; i < trace.size(); i++) {
      Failure.TraceEntry entry = trace.get(i);
      String line =
          "  at "
              + entry.routine()
              + " ("
              + entry.position()
              + ")"
              + (crossed ? " @ " + entry.site() : "")
              + "\n";
      repeats += failure.omittedBefore(i);
      if (line.equals(previous)) {
        repeats++;
        continue;
      }
      appendOmitted(out, repeats);
      out.append(line);
      previous = line;
      repeats = 0;
    }
    appendOmitted(out, repeats);
  }

  private static void appendOmitted(StringBuilder out, long count) {
    if (count > 0) {
      out.append("  ... ").append(Values.count(count, "more call")).append('\n');
    }
  }
}
