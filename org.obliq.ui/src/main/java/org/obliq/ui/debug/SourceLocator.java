package org.obliq.ui.debug;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.eclipse.debug.core.model.ISourceLocator;
import org.eclipse.debug.core.model.IStackFrame;
import org.eclipse.ui.IEditorInput;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SourceFile;
import org.obliq.debug.session.DebugSession;
import org.obliq.ui.workspace.WorkspaceFiles;

/** Finds a frame's text: a file here if it has that very text, and otherwise the site's copy. */
public final class SourceLocator implements ISourceLocator {
  /** Eclipse calls this in the background. */
  @Override
  public @Nullable Object getSourceElement(IStackFrame frame) {
    Place place = frame instanceof ObliqFrame obliq ? obliq.shown() : null;
    return place == null ? null : input(((ObliqFrame) frame).target().session(), place.source());
  }

  /** A place in its file as that is now, if it has been edited and still has the line. */
  static @Nullable Place current(DebugSession session, @Nullable Place place) {
    if (place == null
        || place.source().path().isEmpty()
        || session.sources().localFile(place.source()) != null) {
      return place;
    }
    try {
      SourceFile now = session.sources().of(Path.of(place.source().path()));
      Place twin = now.hash().isEmpty() ? null : session.sources().twin(place, now);
      return twin == null ? place : twin;
    } catch (InvalidPathException ofAnotherSystem) {
      return place;
    }
  }

  /** Null when no site has the text any more. This may wait for a site. */
  public static @Nullable IEditorInput input(DebugSession session, SourceFile source) {
    try {
      Path file = session.sources().localFile(source);
      return file != null
          ? WorkspaceFiles.input(file)
          : new ServedSource(source.baseName(), session.sources().text(source));
    } catch (DebugException gone) {
      return null;
    }
  }
}
