package org.obliq.debug.terminal;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SourceFile;
import org.obliq.debug.session.Sources;
import org.obliq.debug.session.StackFrame;
import org.obliq.debug.session.Target;

/** Reads {@code LINE}, {@code FILE:LINE}, {@code FILE:LINE:COLUMN} and {@code NAME}. */
final class Locations {
  private static final Pattern LINE = Pattern.compile("(?:(.+?):)??([0-9]{1,9})(?::([0-9]{1,9}))?");

  private final Focus focus;
  private final List<Path> programs;

  Locations(Focus focus, List<Path> programs) {
    this.focus = focus;
    this.programs = programs;
  }

  /** With no text, the current line. */
  Target parse(String text) {
    Matcher parts = LINE.matcher(text);
    if (parts.matches()) {
      return new Target.Line(
          parts.group(1) == null ? currentFile() : file(parts.group(1)),
          Integer.parseInt(parts.group(2)),
          Focus.number(requireNonNullElse(parts.group(3), ""), 0));
    } else if (text.matches("[\\p{L}`][\\p{L}\\p{N}`]*(_\\S+)?")) {
      return new Target.Routine(text);
    }
    Place here = text.isEmpty() ? focus.frame().place() : null;
    if (here == null) {
      throw new DebugException(
          "a location is LINE, FILE:LINE, FILE:LINE:COLUMN or the name of a procedure or method");
    }
    return new Target.Line(here.source(), here.line(), 0);
  }

  Target.Line line(String text) {
    if (parse(text) instanceof Target.Line line) {
      return line;
    }
    throw new DebugException("this takes LINE or FILE:LINE");
  }

  SourceFile currentFile() {
    StackFrame frame = focus.frameIfAny();
    Place place = focus.listed != null || frame == null ? focus.listed : frame.place();
    if (place != null) {
      return place.source();
    } else if (programs.isEmpty()) {
      throw new DebugException("there is no current file; write FILE:LINE");
    }
    return focus.session().sources().of(programs.get(programs.size() - 1));
  }

  /** A file here, a file beside a program, or one that a site has loaded. */
  private SourceFile file(String name) {
    Sources sources = focus.session().sources();
    Path path = Sources.path(name);
    return Stream.concat(
            Stream.of(path), programs.stream().map(program -> program.resolveSibling(path)))
        .flatMap(candidate -> Stream.of(candidate, Path.of(candidate + ".obl")))
        .filter(Files::isRegularFile)
        .map(sources::of)
        .findFirst()
        .or(
            () ->
                sources.loaded().stream()
                    .filter(
                        loaded ->
                            List.of(loaded.name(), loaded.path(), loaded.baseName()).contains(name))
                    .findFirst())
        .orElseThrow(
            () ->
                new DebugException(
                    "there is no file " + name + " here, and no site has loaded one"));
  }
}
