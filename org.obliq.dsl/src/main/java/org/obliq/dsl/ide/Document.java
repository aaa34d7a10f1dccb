package org.obliq.dsl.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.Analysis;
import org.obliq.dsl.analysis.Crossing;
import org.obliq.dsl.analysis.Diagnostic;
import org.obliq.dsl.analysis.Occurrence;
import org.obliq.dsl.analysis.Survey;
import org.obliq.dsl.analysis.Symbol;
import org.obliq.dsl.model.Quantifier;
import org.obliq.dsl.model.Raises;
import org.obliq.dsl.model.TypeComment;
import org.obliq.dsl.program.Snapshot;
import org.obliq.dsl.syntax.DeepStack;
import org.obliq.dsl.syntax.Lines;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.dsl.syntax.Token;

/** One version of one file, and the questions that an editor can ask about it. It is immutable. */
public final class Document {
  private final LanguageService service;
  private final Analysis analysis;

  /**
   * A name to colour by its meaning.
   *
   * @param captured whether it is a variable that a closure uses, and so may be a network reference
   * @param remote whether its use here is known to cross the network
   */
  public record Highlight(
      Span span,
      Category category,
      boolean declaration,
      boolean builtin,
      boolean captured,
      boolean remote) {}

  /** A mention of a name in this document; a write is a declaration, assignment or update. */
  public record Mention(Span span, boolean write) {}

  /** Text that can be folded away. A construct's span runs from its opener to its closer's end. */
  public record Fold(Span span, boolean comment) {}

  /** An opening bracket or keyword, and the bracket or {@code end} that closes it. */
  public record Pair(Span open, Span close) {}

  Document(LanguageService service, Analysis analysis) {
    this.service = service;
    this.analysis = analysis;
  }

  /** Absolute and normalized. */
  public Path file() {
    return analysis.file();
  }

  public String text() {
    return analysis.tree().text();
  }

  /** Errors and warnings in the order of the text, each with its quick fixes. */
  public List<Diagnostic> diagnostics() {
    return analysis.diagnostics();
  }

  /** What could be better, though it is not wrong. */
  public List<Diagnostic> hints() {
    return analysis.hints();
  }

  /** Whether both are the very same analysis, so that nothing that is shown has to change. */
  public boolean isSameAs(@Nullable Document other) {
    return other != null && other.analysis == analysis;
  }

  /** The files that it loads or imports itself. */
  public List<Path> loads() {
    return analysis.loads().stream().map(Analysis.Load::file).toList();
  }

  /** The files that it loads, links to or has looked for. */
  public Set<Path> dependencies() {
    return analysis.dependencies();
  }

  /** The tokens and comments. A keyword that serves as a field name counts as a word. */
  public List<Token> tokens() {
    return Collections.unmodifiableList(analysis.tree().tokens());
  }

  /** The names whose meaning is known, in order. */
  public List<Highlight> highlights() {
    List<Highlight> highlights = new ArrayList<>();
    Set<Integer> remote =
        analysis.crossings().stream().map(Crossing::start).collect(Collectors.toSet());
    for (Occurrence at : analysis.occurrences()) {
      Symbol symbol = at.symbol();
      if (text().charAt(at.start()) != '"' && symbol.kind() != Symbol.Kind.NET_NAME) {
        highlights.add(
            new Highlight(
                Span.of(at),
                Category.of(symbol),
                at.role() == Occurrence.Role.DECLARATION,
                symbol.location() == null && !symbol.isMember(),
                symbol.isCaptured(),
                remote.contains(at.start())));
      }
    }
    return highlights;
  }

  /** The outermost type comments, in order. */
  public List<Span> typeComments() {
    List<Span> spans = new ArrayList<>();
    for (var all = analysis.tree().program().eAllContents(); all.hasNext(); ) {
      EObject object = all.next();
      if (object instanceof TypeComment
          || object instanceof Quantifier
          || object instanceof Raises) {
        spans.add(Span.of(object));
        all.prune();
      }
    }
    spans.sort(Comparator.comparingInt(Span::start));
    return spans;
  }

  /** What could be typed at an offset, given the start of a word before it; best first. */
  public List<Completion> completions(int offset) {
    return DeepStack.call(() -> new Completer(service, this, offset).complete());
  }

  public @Nullable Hover hover(int offset) {
    return Hover.at(service, analysis, offset);
  }

  /** The signatures of the innermost call whose arguments surround an offset. */
  public @Nullable SignatureHelp signatureHelp(int offset) {
    return DeepStack.call(() -> Optional.ofNullable(SignatureHelp.at(analysis, offset)))
        .orElse(null);
  }

  /** Where the name at an offset is declared. A field of an unknown object may have several. */
  public List<Location> definitions(int offset) {
    return References.definitions(analysis, offset);
  }

  /** The uses of the name at an offset, in all the files of its program. */
  public List<Location> references(int offset, boolean withDeclaration) {
    Occurrence at = analysis.occurrenceAt(offset);
    return at == null
        ? List.of()
        : survey(
            survey -> new References(survey, analysis, at.symbol()).locations(withDeclaration));
  }

  /** The procedure or method that the name at an offset stands for. */
  public Optional<CallHierarchy.Routine> routineAt(int offset) {
    return survey(survey -> Optional.ofNullable(CallHierarchy.at(survey, analysis, offset)));
  }

  /** The callers of the routine of this document whose name stands there. */
  public List<CallHierarchy.Calls> callers(Span name) {
    return survey(survey -> CallHierarchy.incoming(survey, analysis, name));
  }

  public List<CallHierarchy.Calls> callees(Span name) {
    return survey(survey -> CallHierarchy.outgoing(survey, analysis, name));
  }

  <T> T survey(Function<Survey, T> work) {
    return service.survey(
        survey -> {
          survey.snapshot().assume(file(), text());
          return work.apply(survey);
        });
  }

  /** The mentions, in this document, of the name at an offset. */
  public List<Mention> occurrences(int offset) {
    Occurrence at = analysis.occurrenceAt(offset);
    return at == null
        ? List.of()
        : References.within(analysis, at.symbol())
            .map(o -> new Mention(Span.of(o), o.role() != Occurrence.Role.READ))
            .toList();
  }

  /** The name that a rename at this offset would change. */
  public Span prepareRename(int offset) throws RenameRefused {
    return Span.of(Renamer.target(analysis, offset));
  }

  /** A rename is refused if any name would change its meaning, or if some use may be unknown. */
  public Renaming rename(int offset, String newName) throws RenameRefused {
    Object outcome =
        survey(
            survey -> {
              try {
                return new Renamer(service, survey, analysis).rename(offset, newName);
              } catch (RenameRefused e) {
                return e;
              }
            });
    if (outcome instanceof RenameRefused refusal) {
      throw refusal;
    }
    return (Renaming) outcome;
  }

  public List<Outline.Item> outline() {
    return DeepStack.call(() -> Outline.of(analysis));
  }

  /** The calls that declare tests, in order. */
  public List<DeclaredTest> tests() {
    return DeepStack.call(() -> new TestFinder(analysis).all());
  }

  /** The file that this one means by a name, as in {@code load}; if there is none, the name. */
  public String locate(String name) {
    // Not in a survey, since a receiver of readAll is in one already.
    return Objects.toString(new Snapshot(service.sources(), null).find(name, file()), name);
  }

  /** The constructs and comments that span lines, by their starts. */
  public List<Fold> folds() {
    Lines lines = new Lines(text());
    Stream<Fold> constructs =
        analysis.tree().pairs().stream()
            .map(p -> new Fold(new Span(p.open().start(), p.close().end()), false));
    Stream<Fold> comments =
        tokens().stream()
            .filter(t -> t.kind() == Token.Kind.COMMENT)
            .map(t -> new Fold(Span.of(t), true));
    return Stream.concat(constructs, comments)
        .filter(fold -> lines.lineOf(fold.span().start()) < lines.lineOf(fold.span().end()))
        .sorted(Comparator.comparingInt(fold -> fold.span().start()))
        .toList();
  }

  /** The pair of which one half covers the character at an offset. */
  public @Nullable Pair pairAt(int offset) {
    for (SyntaxTree.Pair pair : analysis.tree().pairs()) {
      if (!pair.close().text().isEmpty()
          && (covers(pair.open(), offset) || covers(pair.close(), offset))) {
        return new Pair(Span.of(pair.open()), Span.of(pair.close()));
      }
    }
    return null;
  }

  private static boolean covers(Token token, int offset) {
    return token.start() <= offset && offset < token.end();
  }

  /** The inferred types worth showing, in order. */
  public List<InlayHint> inlayHints() {
    return InlayHint.all(analysis);
  }

  Analysis analysis() {
    return analysis;
  }
}
