package org.obliq.dsl.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.runtime.code.Spelling;

/** The name that a misspelt one was probably meant to be, if any. */
record Suggestion(@Nullable String name, int start, int end) {
  /** Each search costs a pass over the scope, so a file full of errors gets no more than these. */
  private static final int MOST = 200;

  static Suggestion of(String wrong, Collection<String> candidates, int start, int end) {
    return new Suggestion(Spelling.nearest(wrong, candidates), start, end);
  }

  static Suggestion among(Collection<String> candidates, Identifier wrong) {
    return of(wrong.getText(), candidates, Nodes.start(wrong), Nodes.end(wrong));
  }

  /** From the names in scope, where {@code x} also suggests {@code m_x}. */
  static Suggestion inScope(Analysis analysis, String wrong, boolean type, int start, int end) {
    if (analysis.diagnostics.size() > MOST) {
      return new Suggestion(null, start, end);
    }
    Map<String, Symbol> scope = analysis.scope.at(start, type);
    List<String> names = new ArrayList<>(scope.keySet());
    Collections.reverse(names);
    Suggestion near = of(wrong, names, start, end);
    Stream<String> qualified = names.stream().filter(name -> name.endsWith("_" + wrong));
    return near.name != null
        ? near
        : new Suggestion(qualified.findFirst().orElse(null), start, end);
  }

  /** What to add to the message. */
  String question() {
    return name == null ? "" : "; did you mean '" + name + "'?";
  }

  Diagnostic.Fix[] fixes() {
    return name == null
        ? new Diagnostic.Fix[0]
        : new Diagnostic.Fix[] {
          Diagnostic.Fix.of("Change to '" + name + "'", new Edit(start, end, name))
        };
  }
}
