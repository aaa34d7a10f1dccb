package org.obliq.ui.editor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.syntax.Lines;

/** The regions that fold. Those that an edit has only moved stay as they are, folded or not. */
final class Folding {
  private Folding() {}

  /** Whole lines; of the constructs that start on one line, the outermost. */
  static Set<Position> of(Document document) {
    Lines lines = new Lines(document.text());
    Map<Integer, Integer> lastLines = new HashMap<>();
    for (Document.Fold fold : document.folds()) {
      lastLines.merge(
          lines.lineOf(fold.span().start()), lines.lineOf(fold.span().end()), Math::max);
    }
    Set<Position> folds = new HashSet<>();
    lastLines.forEach(
        (first, last) -> {
          // A line that also starts a region must stay in sight.
          int after = lastLines.containsKey(last) ? last : last + 1;
          if (after > first + 1) {
            folds.add(new Position(lines.start(first), lines.start(after) - lines.start(first)));
          }
        });
    return folds;
  }

  static void show(@Nullable ProjectionAnnotationModel model, Set<Position> folds) {
    if (model == null) {
      return;
    }
    Set<Position> missing = new HashSet<>(folds);
    List<Annotation> gone = new ArrayList<>();
    model
        .getAnnotationIterator()
        .forEachRemaining(
            annotation -> {
              if (!missing.remove(model.getPosition(annotation))) {
                gone.add(annotation);
              }
            });
    Map<Annotation, Position> added = new HashMap<>();
    missing.forEach(position -> added.put(new ProjectionAnnotation(), position));
    model.modifyAnnotations(gone.toArray(Annotation[]::new), added, null);
  }
}
