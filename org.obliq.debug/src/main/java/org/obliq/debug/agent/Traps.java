package org.obliq.debug.agent;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.library.Entry;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.LocalCell;
import org.obliq.runtime.value.LocalObject;

/** Foresees, without running any code, whether a handler will trap a failure. */
final class Traps {
  private final Site site;

  Traps(Site site) {
    this.site = site;
  }

  /** The innermost frame that may trap an exception by one of its names. An error has none. */
  @Nullable Activation handlerFor(Segment segment, List<String> names) {
    for (Activation frame = segment.top(); frame != null; frame = segment.callerOf(frame)) {
      if (frame.statement != null) {
        for (Term.Try attempt : segment.notesOf(frame).handlers()) {
          if (attempt.otherwise() != null || (!names.isEmpty() && guards(attempt, frame, names))) {
            return frame;
          }
        }
      }
    }
    return null;
  }

  /** A guard that must run to be known counts as one that matches. */
  private boolean guards(Term.Try attempt, Activation frame, List<String> names) {
    return attempt.handlers().stream()
        .anyMatch(
            handler ->
                !(valueOf(handler.guard(), frame) instanceof ExceptionValue guard)
                    || names.contains(guard.name()));
  }

  private @Nullable Object valueOf(Term guard, Activation frame) {
    if (guard instanceof Term.NewException made && made.name() instanceof Term.TextLiteral name) {
      return new ExceptionValue(name.value());
    } else if (guard instanceof Term.Select select
        && valueOf(select.object(), frame) instanceof LocalObject object) {
      int index = object.shape().indexOf(select.field());
      return index < 0 ? null : object.field(index);
    } else if (guard instanceof Term.Name name) {
      Object bound = Scopes.find(frame, name.name());
      Entry entry = bound == null ? site.libraries().find(name.name()) : null;
      if (entry != null && !entry.isProcedure()) {
        return entry.value(frame.frame.thread, false);
      }
      return bound instanceof LocalCell cell ? cell.value() : bound;
    }
    return null;
  }
}
