package org.obliq.debug.dap;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.Source;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SourceFile;
import org.obliq.debug.session.Sources;
import org.obliq.debug.session.Target;

/** Translates sources and positions into the client's conventions, and back. */
final class Coordinates {
  private final Sources sources;
  private final Handles<SourceFile> served;
  private volatile int lineShift;
  private volatile int columnShift;
  private volatile boolean uris;

  Coordinates(Sources sources, Handles<SourceFile> served) {
    this.served = served;
    this.sources = sources;
  }

  void adopt(InitializeRequestArguments client) {
    lineShift = Boolean.FALSE.equals(client.getLinesStartAt1()) ? 1 : 0;
    columnShift = Boolean.FALSE.equals(client.getColumnsStartAt1()) ? 1 : 0;
    uris = "uri".equals(client.getPathFormat());
  }

  Source source(SourceFile file) {
    Source source = new Source();
    source.setName(file.baseName());
    Path local = sources.localFile(file);
    if (local != null) {
      source.setPath(uris ? local.toUri().toString() : local.toString());
    } else {
      source.setSourceReference(served.of(file));
      source.setOrigin("the text that the site has read");
    }
    return source;
  }

  SourceFile file(@Nullable Source source) {
    if (source != null && requireNonNullElse(source.getSourceReference(), 0) > 0) {
      return file(source.getSourceReference());
    } else if (source == null || source.getPath() == null) {
      throw new DebugException("a source needs a path or a reference");
    }
    return sources.of(Sources.path(source.getPath()));
  }

  SourceFile file(int reference) {
    return served.get(reference);
  }

  /** An offset into a line of the client's own, from its column. */
  int offset(int column) {
    return column + columnShift - 1;
  }

  int lineIndex(int line) {
    return line + lineShift - 1;
  }

  int line(Place place) {
    return place.line() - lineShift;
  }

  /** The protocol counts UTF-16 units, and Obliq code points. */
  int column(Place place) {
    String text = lineText(place.source(), place.line());
    int before = Math.max(0, place.column() - 1);
    return (before <= text.codePointCount(0, text.length())
            ? text.offsetByCodePoints(0, before)
            : before)
        + 1
        - columnShift;
  }

  Target.Line target(SourceFile file, int clientLine, @Nullable Integer clientColumn) {
    int line = clientLine + lineShift;
    if (clientColumn == null) {
      return new Target.Line(file, line, 0);
    }
    String text = lineText(file, line);
    int before = Math.max(0, clientColumn + columnShift - 1);
    return new Target.Line(
        file, line, (before <= text.length() ? text.codePointCount(0, before) : before) + 1);
  }

  private String lineText(SourceFile file, int line) {
    try {
      return sources.text(file).lines().skip(Math.max(0, line - 1)).findFirst().orElse("");
    } catch (DebugException e) {
      return "";
    }
  }
}
