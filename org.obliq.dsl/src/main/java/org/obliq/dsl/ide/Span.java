package org.obliq.dsl.ide;

import org.eclipse.emf.ecore.EObject;
import org.obliq.dsl.analysis.Occurrence;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.Token;

/** A stretch of a document's text. */
public record Span(int start, int end) {
  static Span of(EObject object) {
    return new Span(Nodes.start(object), Nodes.end(object));
  }

  static Span of(Occurrence occurrence) {
    return new Span(occurrence.start(), occurrence.end());
  }

  static Span of(Token token) {
    return new Span(token.start(), token.end());
  }
}
