package org.obliq.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.syntax.Edit;

/**
 * A proposal.
 *
 * @param detail its type, or empty
 * @param replaces the start of a word that it replaces, which ends at the caret
 * @param text what to insert. A snippet's has stops, as in <code>${1:name}</code>, and {@code $0}
 *     for the caret's last place; its later lines are to be indented like its first.
 * @param more edits elsewhere in the document that go with it
 * @param parameters the names of a procedure's or method's, or else null
 */
public record Completion(
    String label,
    Category category,
    String detail,
    String doc,
    Span replaces,
    String text,
    List<Edit> more,
    @Nullable List<String> parameters) {
  Completion(
      String label,
      Category category,
      String detail,
      String doc,
      Span replaces,
      String text,
      List<Edit> more) {
    this(label, category, detail, doc, replaces, text, more, null);
  }

  private static final Pattern STOP = Pattern.compile("\\$\\{\\d:([^}]*)}|\\$0");

  /**
   * A snippet for the whole call, with a stop for each argument; or this, if it is no procedure.
   */
  public Completion asCall() {
    if (parameters == null) {
      return this;
    }
    String arguments =
        parameters.stream()
            .map(name -> "${1:" + (name.isEmpty() ? "argument" : name) + "}")
            .collect(Collectors.joining(", ", "(", ")$0"));
    return new Completion(label, Category.SNIPPET, detail, doc, replaces, text + arguments, more);
  }

  /** The text, for an editor without snippets. */
  public String plainText() {
    return category == Category.SNIPPET ? STOP.matcher(text).replaceAll("$1") : text;
  }

  /** Where the stops are in {@link #plainText}, in order. */
  public List<Span> stops() {
    List<Span> stops = new ArrayList<>();
    int removed = 0;
    for (Matcher stop = STOP.matcher(category == Category.SNIPPET ? text : ""); stop.find(); ) {
      int length = stop.group(1) == null ? 0 : stop.group(1).length();
      stops.add(new Span(stop.start() - removed, stop.start() - removed + length));
      removed += stop.group().length() - length;
    }
    return stops;
  }
}
