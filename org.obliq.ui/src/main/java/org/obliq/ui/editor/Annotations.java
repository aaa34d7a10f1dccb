package org.obliq.ui.editor;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.ide.Span;
import org.obliq.dsl.syntax.Scanner;

/** A set of annotations that is replaced as a whole. */
final class Annotations {
  private static final String READ = "org.obliq.ui.occurrence";
  private static final String WRITE = "org.obliq.ui.writeOccurrence";

  private @Nullable IAnnotationModel model;
  private Annotation[] shown = {};

  void replace(@Nullable IAnnotationModel target, Map<Annotation, Position> annotations) {
    if (target instanceof IAnnotationModelExtension extended
        && shown.length + annotations.size() > 0) {
      extended.replaceAnnotations(shown, annotations);
    }
    model = target;
    shown = annotations.keySet().toArray(Annotation[]::new);
  }

  void clear() {
    replace(model, Map.of());
  }

  static Position position(Span span) {
    return new Position(span.start(), span.end() - span.start());
  }

  /** The mentions of the name at the caret, or else the keyword there and its partner. */
  static Map<Annotation, Position> occurrences(Document document, int caret) {
    Map<Annotation, Position> marks = new HashMap<>();
    for (Document.Mention mention : document.occurrences(caret)) {
      String name = document.text().substring(mention.span().start(), mention.span().end());
      String label = (mention.write() ? "Write occurrence of '" : "Occurrence of '") + name + "'";
      marks.put(
          new Annotation(mention.write() ? WRITE : READ, false, label), position(mention.span()));
    }
    Document.Pair pair = pairAt(document, caret);
    if (marks.isEmpty()
        && pair != null
        && Scanner.isLetter(document.text().charAt(pair.open().start()))) {
      marks.put(new Annotation(READ, false, "Start of the construct"), position(pair.open()));
      marks.put(new Annotation(READ, false, "End of the construct"), position(pair.close()));
    }
    return marks;
  }

  static Document.@Nullable Pair pairAt(Document document, int caret) {
    Document.Pair before = document.pairAt(caret - 1);
    return before != null ? before : document.pairAt(caret);
  }
}
