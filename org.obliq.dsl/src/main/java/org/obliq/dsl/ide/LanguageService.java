package org.obliq.dsl.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.Analysis;
import org.obliq.dsl.analysis.Analyzer;
import org.obliq.dsl.analysis.Survey;
import org.obliq.dsl.format.Formatter;
import org.obliq.dsl.program.SourceProvider;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Lines;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.dsl.syntax.Token;

/**
 * The entry to the editor services. Keep one for each workspace, and ask it for a {@link Document}
 * whenever a text has changed:
 *
 * <pre>{@code
 * LanguageService service = new LanguageService(SourceProvider.DISK);
 * Document document = service.analyze(file, text);
 * document.diagnostics();
 * document.completions(offset);
 * }</pre>
 *
 * <p>Any thread may call it and its documents. The first call takes about a second, so make it in
 * the background. Asking again for an unchanged text is cheap.
 */
public final class LanguageService {
  private final SourceProvider sources;
  private final Analyzer analyzer;

  /** The sources must show unsaved buffers, or references into those files will be misplaced. */
  public LanguageService(SourceProvider sources) {
    this.sources = sources;
    this.analyzer = new Analyzer(sources);
  }

  /** Checks a text as the contents of a file, which need not exist. */
  public Document analyze(Path file, String text) {
    return new Document(this, analyzer.analyze(file, text));
  }

  /** Checks a file as the sources have it; null if they do not. */
  public @Nullable Document read(Path file) {
    String text = sources.read(file.toAbsolutePath().normalize());
    return text == null ? null : analyze(file, text);
  }

  /** Checks files one by one while the receiver says true. That reads each file once. */
  public void readAll(Iterator<Path> files, BiPredicate<Path, @Nullable Document> receiver) {
    analyzer.survey(
        survey -> {
          boolean more = true;
          while (more && files.hasNext()) {
            Path file = files.next();
            Analysis analysis = survey.analyze(file);
            more = receiver.test(file, analysis == null ? null : new Document(this, analysis));
          }
          return more;
        });
  }

  <T> T survey(Function<Survey, T> work) {
    return analyzer.survey(work);
  }

  /** The tokens and comments of a text, for colouring. This parses, but reads no other file. */
  public static List<Token> tokens(String text) {
    return SyntaxTree.parse(text).tokens();
  }

  /** The edits that format a text, in order; none if it has a syntax error. */
  public static List<Edit> format(String text) {
    SyntaxTree tree = SyntaxTree.parse(text);
    return tree.problems().isEmpty() ? Formatter.edits(tree) : List.of();
  }

  /** How many spaces the formatter would put before the line at an offset, even if it is blank. */
  public static int indentation(String text, int offset) {
    Lines lines = new Lines(text);
    int line = lines.lineOf(offset);
    boolean blank = text.substring(lines.start(line), lines.end(line)).isBlank();
    String upToHere = text.substring(0, lines.end(line)) + (blank ? "x" : "");
    String formatted = Edit.apply(upToHere, Formatter.edits(SyntaxTree.parse(upToHere)));
    Lines result = new Lines(formatted.stripTrailing());
    String last = formatted.substring(result.start(result.count() - 1));
    return last.length() - last.stripLeading().length();
  }

  /** The definitions, fields and types of some files whose names match a query. */
  public List<Match> search(String query, Collection<Path> files) {
    List<Match> matches = new ArrayList<>();
    readAll(
        files.iterator(),
        (file, document) -> {
          if (document != null) {
            collect(query, file, "", document.outline(), matches);
          }
          return true;
        });
    return matches;
  }

  /** A result of {@link #search}; its container is a name, or empty. */
  public record Match(String name, Category category, String container, Location location) {}

  private static void collect(
      String query, Path file, String container, List<Outline.Item> items, List<Match> matches) {
    for (Outline.Item item : items) {
      if (Completer.matches(query, item.name())) {
        Location location = new Location(file, item.nameSpan().start(), item.nameSpan().end());
        matches.add(new Match(item.name(), item.category(), container, location));
      }
      collect(query, file, item.name(), item.children(), matches);
    }
  }

  SourceProvider sources() {
    return sources;
  }
}
