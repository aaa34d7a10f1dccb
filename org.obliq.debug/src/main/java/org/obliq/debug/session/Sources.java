package org.obliq.debug.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SourceFile;
import org.obliq.debug.source.StoppingPlaces;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.platform.real.Carriers;

/** Relates the sources that sites know to the files on this machine. */
public final class Sources {
  private record Parsed(StoppingPlaces outline, Parser.@Nullable SyntaxError error) {}

  private record Stamp(Path file, long size, FileTime modified) {}

  private final Sites sites;
  private final Parser parser;

  /** From real paths to the paths that the user knows the same files and folders by. */
  private final Map<Path, Path> spellings = new ConcurrentHashMap<>();

  private final Map<Stamp, Source> read = new ConcurrentHashMap<>();
  private final Map<String, String> texts = new ConcurrentHashMap<>();
  private final Map<String, Parsed> outlines = new ConcurrentHashMap<>();

  Sources(Sites sites, Parser parser) {
    this.sites = sites;
    this.parser = parser;
  }

  /** Reads a path, or a {@code file:} URI in any of its spellings. */
  public static Path path(String spelling) {
    try {
      if (!spelling.regionMatches(true, 0, "file:", 0, "file:".length())) {
        return Path.of(spelling);
      }
      String decoded =
          URLDecoder.decode(spelling.substring("file:".length()).replace("+", "%2B"), UTF_8)
              .replaceFirst("^//(localhost)?/", "/");
      return Path.of(
          File.separatorChar == '/' ? decoded : decoded.replaceFirst("^/(?=[A-Za-z]:)", ""));
    } catch (IllegalArgumentException e) {
      throw new DebugException("'" + spelling + "' is no file name");
    }
  }

  /** A file as it is now. It need not exist here; it may at a site's machine. */
  public SourceFile of(Path file) {
    Path absolute = file.toAbsolutePath();
    Source source = read(absolute);
    if (source == null) {
      return new SourceFile(file.toString(), absolute.normalize().toString(), "");
    }
    spell(absolute);
    return SourceFile.of(source);
  }

  /** The same target in its file as that is now. */
  public Target current(Target target) {
    return target instanceof Target.Line line && !line.source().path().isEmpty()
        ? new Target.Line(of(Path.of(line.source().path())), line.line(), line.column())
        : target;
  }

  /** Notes how the user spells a file or folder, and so its neighbours. */
  private void spell(Path path) {
    try {
      for (Path part = path.toAbsolutePath(); part != null; part = part.getParent()) {
        Path real = part.toRealPath();
        spellings.put(real, Files.isSameFile(part.normalize(), real) ? part.normalize() : real);
      }
    } catch (IOException ignored) {
      // Then real paths will do.
    }
  }

  private @Nullable Source read(Path file) {
    try {
      Stamp stamp = new Stamp(file.toRealPath(), Files.size(file), Files.getLastModifiedTime(file));
      Source source = read.get(stamp);
      if (source == null && Files.isRegularFile(file)) {
        source = Source.read(file);
        read.put(stamp, source);
        texts.put(source.hash(), source.text());
      }
      return source;
    } catch (IOException e) {
      return null;
    }
  }

  /**
   * The file here that has this very text, as the user spells it, or else null: see {@link #text}.
   */
  public @Nullable Path localFile(SourceFile source) {
    List<Path> candidates = new ArrayList<>();
    try {
      if (!source.path().isEmpty()) {
        candidates.add(Path.of(source.path()));
        spellings
            .keySet()
            .forEach(known -> candidates.add(known.resolveSibling(source.baseName())));
      }
    } catch (InvalidPathException ignored) {
      // The name is another system's.
    }
    for (Path candidate : candidates) {
      Source local = read(candidate);
      if (local != null && local.hash().equals(source.hash())) {
        return spelt(candidate);
      }
    }
    return null;
  }

  private Path spelt(Path real) {
    for (Path part = real; part != null; part = part.getParent()) {
      Path spelling = spellings.get(part);
      if (spelling != null) {
        return spelling.resolve(part.relativize(real));
      }
    }
    return real;
  }

  /** A source's text, from here or from a site that has it. */
  public String text(SourceFile source) {
    String text =
        localFile(source) != null || texts.containsKey(source.hash())
            ? texts.get(source.hash())
            : sites.askAll(link -> link.send(agent -> agent.text(source))).values().stream()
                .findFirst()
                .orElse(null);
    if (text == null) {
      throw new DebugException("no site that is being debugged has the text of " + source.name());
    }
    texts.put(source.hash(), text);
    return text;
  }

  /** The files that the sites have loaded. */
  public List<SourceFile> loaded() {
    return sites.askAll(link -> link.send(AgentProtocol::sources)).values().stream()
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Where the statements of a source start, which is where a breakpoint can be. */
  public List<Place> statements(SourceFile source) {
    return outline(source).starts().stream()
        .map(start -> new Place(source, start.line(), start.column()))
        .toList();
  }

  StoppingPlaces outline(SourceFile source) {
    return parsed(source).outline;
  }

  private Parsed parsed(SourceFile source) {
    Parsed known = outlines.get(source.hash());
    if (known == null) {
      // Parsing and lowering recurse as deep as the program nests.
      Source whole = Source.of(source.name(), text(source));
      Parser.Result parsed =
          CompletableFuture.supplyAsync(
                  () -> parser.parse(whole, 0), task -> Carriers.roomy("obliq-debug-parse", task))
              .join();
      known = new Parsed(new StoppingPlaces(parsed.phrases()), parsed.error());
      outlines.put(source.hash(), known);
    }
    return known;
  }

  /** The same place in another version of its file, or null when that lacks the line. */
  public @Nullable Place twin(Place place, SourceFile version) {
    try {
      String from = text(place.source());
      String to = text(version);
      int line = new LineMap(from, to).twin(place.line());
      if (line == 0
          || outline(version).starts().stream().noneMatch(start -> start.line() == line)) {
        return null;
      }
      return new Place(
          version,
          line,
          place.column() == 0 ? 0 : place.column() - indent(from, place.line()) + indent(to, line));
    } catch (DebugException noText) {
      return null;
    }
  }

  private static int indent(String text, int line) {
    String whole = text.lines().skip(line - 1L).findFirst().orElse("");
    return whole.length() - whole.stripLeading().length();
  }

  /**
   * Where a breakpoint goes: to the first statement of the line that sees the names in its
   * condition. One in a file that nobody has yet stays where it is.
   */
  Place land(Target.Line wanted, Set<String> names) {
    SourceFile source = wanted.source();
    if (wanted.line() < 1) {
      throw new DebugException("lines count from 1");
    } else if (source.hash().isEmpty()) {
      return new Place(source, wanted.line(), wanted.column());
    }
    StoppingPlaces outline = outline(source);
    Position found = null;
    for (Position start : outline.starts()) {
      boolean covers = start.line() == wanted.line() && start.column() <= wanted.column();
      if (covers || (found == null && start.line() >= wanted.line())) {
        found = start;
      }
    }
    if (found == null) {
      Parser.SyntaxError error = parsed(source).error;
      throw new DebugException(
          error == null
              ? "there is no code on this line or after it"
              : "line " + error.position().line() + " has a syntax error: " + error.message());
    }
    if (found.line() == wanted.line() && wanted.column() > 0) {
      return new Place(source, found.line(), found.column());
    }
    Position seeing = outline.seeing(found, names);
    return new Place(source, found.line(), seeing.equals(found) ? 0 : seeing.column());
  }
}
