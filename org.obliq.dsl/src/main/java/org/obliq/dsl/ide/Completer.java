package org.obliq.dsl.ide;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.Analysis;
import org.obliq.dsl.analysis.Occurrence;
import org.obliq.dsl.analysis.Symbol;
import org.obliq.dsl.model.AliasTerm;
import org.obliq.dsl.model.Arm;
import org.obliq.dsl.model.Chain;
import org.obliq.dsl.model.FieldSuffix;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.ImportStatement;
import org.obliq.dsl.model.LoadStatement;
import org.obliq.dsl.model.ModuleStatement;
import org.obliq.dsl.model.NamedComment;
import org.obliq.dsl.model.ObjectField;
import org.obliq.dsl.model.ObjectTerm;
import org.obliq.dsl.model.OptionTerm;
import org.obliq.dsl.model.Raises;
import org.obliq.dsl.model.Reference;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.dsl.syntax.Token;
import org.obliq.dsl.syntax.Vocabulary;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.TypePrinter;
import org.obliq.dsl.types.Types;

/** Proposes what could be typed at one place. */
final class Completer {
  private static final int LONGEST_DETAIL = 80;

  private final LanguageService service;
  private final Document document;
  private final String text;
  private final int offset;
  private final int wordStart;
  private final List<Completion> proposals = new ArrayList<>();
  private Span replaces;

  Completer(LanguageService service, Document document, int offset) {
    this.service = service;
    this.document = document;
    this.text = document.text();
    this.offset = offset;
    int start = offset;
    while (start > 0
        && (Scanner.isLetter(text.charAt(start - 1)) || Scanner.isDigit(text.charAt(start - 1)))) {
      start--;
    }
    this.wordStart = start;
    this.replaces = new Span(start, offset);
  }

  /** Whether the letters of a query occur in a name in order, in either case. */
  static boolean matches(String query, String name) {
    int matched = 0;
    for (int i = 0; i < name.length() && matched < query.length(); i++) {
      matched += name.regionMatches(true, i, query, matched, 1) ? 1 : 0;
    }
    return matched == query.length();
  }

  List<Completion> complete() {
    if (isInsideLiteralOrComment()) {
      SyntaxTree tree = document.analysis().tree();
      int index = tree.tokenAfter(offset - 1);
      Token token = tree.tokens().get(index);
      boolean inText =
          token.kind() == Token.Kind.TEXT
              && (offset < token.end()
                  || token.text().length() == 1
                  || !token.text().endsWith("\""));
      return inText ? inProgram(completer -> completer.inText(index)) : List.of();
    }
    Analysis analysis = document.analysis();
    EObject node = Nodes.at(analysis.tree().program(), wordStart);
    Identifier field = fieldOfKnownObject(analysis);
    if (field != null) {
      node = field;
    } else if (wordStart == offset || !(node instanceof Identifier)) {
      // The parser has not seen a name here, so show it one.
      analysis =
          service
              .analyze(
                  document.file(), text.substring(0, wordStart) + "x " + text.substring(offset))
              .analysis();
      node = Nodes.at(analysis.tree().program(), wordStart);
    }
    propose(analysis, node instanceof Identifier name ? name : null, node.eContainer());
    String typed = text.substring(replaces.start(), offset);
    proposals.sort(Comparator.comparing(proposal -> !proposal.label().startsWith(typed)));
    return proposals;
  }

  private <T> T inProgram(Function<ProgramCompleter, T> question) {
    return document.survey(
        survey -> question.apply(new ProgramCompleter(survey, document.analysis(), offset)));
  }

  /** After a dot, if what follows the caret cannot add to the object's fields. It saves a parse. */
  private @Nullable Identifier fieldOfKnownObject(Analysis analysis) {
    if (text.startsWith(".", wordStart - 1)
        && Nodes.at(analysis.tree().program(), wordStart - 1) instanceof FieldSuffix suffix
        && analysis.ownerOf(suffix.getField()) instanceof Type.ObjectType object
        && (object.rest() == Type.Rest.NONE || object.rest() == Type.Rest.HIDDEN)) {
      return suffix.getField();
    }
    return null;
  }

  private boolean isInsideLiteralOrComment() {
    SyntaxTree tree = document.analysis().tree();
    int index = tree.tokenAfter(offset - 1);
    if (index == tree.tokens().size() || tree.tokens().get(index).start() >= offset) {
      return false;
    }
    Token token = tree.tokens().get(index);
    return switch (token.kind()) {
      case INT, REAL, CHAR, TEXT -> true;
      case COMMENT -> offset < token.end() || !token.text().endsWith("*)");
      default -> false;
    };
  }

  private void propose(Analysis analysis, @Nullable Identifier name, @Nullable EObject parent) {
    if (name == null || (parent instanceof Chain)) {
      keywords();
      names(analysis, false);
    } else if (parent instanceof FieldSuffix || parent instanceof AliasTerm) {
      members(analysis, name, Symbol.Kind.FIELD);
    } else if (parent instanceof Arm || parent instanceof OptionTerm) {
      members(analysis, name, Symbol.Kind.TAG);
    } else if (parent instanceof NamedComment type) {
      replaces = new Span(Nodes.start(type), offset);
      names(analysis, true);
    } else if (parent instanceof Reference reference) {
      replaces = new Span(Nodes.start(reference), offset);
      names(analysis, false);
      if (replaces.start() < offset) {
        Set<String> inScope = analysis.scope().at(wordStart, false).keySet();
        proposals.addAll(inProgram(completer -> completer.notImported(replaces, inScope)));
      }
      if (reference.getName() == name && !(reference.eContainer() instanceof Raises)) {
        Snippets.ALL.forEach((label, body) -> add(label, Category.SNIPPET, "", "", body));
        keywords();
      }
    } else if (parent instanceof ObjectField field) {
      expectedFields(analysis, (ObjectTerm) field.eContainer(), field);
      List.of("protected", "serialized").forEach(this::keyword);
    } else if (parent instanceof LoadStatement
        || parent instanceof ImportStatement
        || (parent instanceof ModuleStatement module && module.getImports().contains(name))) {
      modules();
    }
  }

  /** The innermost names come first. */
  private void names(Analysis analysis, boolean types) {
    List<Map.Entry<String, Symbol>> names =
        new ArrayList<>(analysis.scope().at(wordStart, types).entrySet());
    Map<Boolean, List<Map.Entry<String, Symbol>>> parts =
        names.stream()
            .collect(Collectors.partitioningBy(entry -> entry.getValue().location() != null));
    List<Map.Entry<String, Symbol>> ordered = new ArrayList<>(parts.getOrDefault(true, List.of()));
    Collections.reverse(ordered);
    ordered.addAll(parts.getOrDefault(false, List.of()));
    String library = text.substring(replaces.start(), wordStart);
    for (Map.Entry<String, Symbol> entry : ordered) {
      String name = entry.getKey();
      Symbol symbol = entry.getValue();
      if (name.startsWith(library) && isWanted(name)) {
        addTyped(name, Category.of(symbol), types ? Type.UNKNOWN : symbol.type(), symbol.doc());
      }
    }
  }

  /** Of an unknown value, every field or tag that the file mentions is offered. */
  private void members(Analysis analysis, Identifier name, Symbol.Kind kind) {
    Map<String, Type> members = new LinkedHashMap<>();
    Type owner = Types.guess(analysis.ownerOf(name));
    Types.members(owner).forEach((member, known) -> members.put(member, known.type()));
    if (owner instanceof Type.Special) {
      for (Occurrence at : analysis.occurrences()) {
        if (at.symbol().kind() == kind && at.start() != wordStart) {
          members.putIfAbsent(at.symbol().name(), Type.UNKNOWN);
        }
      }
    }
    members.forEach(
        (member, type) ->
            addTyped(
                member, kind == Symbol.Kind.TAG ? Category.TAG : Category.ofField(type), type, ""));
  }

  private void expectedFields(Analysis analysis, ObjectTerm object, ObjectField typed) {
    Map<String, Type.Member> wanted =
        new LinkedHashMap<>(Types.members(Types.guess(analysis.ownerOf(object))));
    object.getFields().stream()
        .filter(field -> field != typed)
        .forEach(field -> wanted.remove(field.getName().getText()));
    boolean hasArrow = text.substring(offset).stripLeading().startsWith("=>");
    wanted.forEach(
        (name, member) ->
            add(
                name,
                Category.ofField(member.type()),
                detail(member.type()),
                "",
                hasArrow ? name : name + " => "));
  }

  private void modules() {
    inProgram(ProgramCompleter::modules)
        .keySet()
        .forEach(name -> add(name, Category.MODULE, "", "", name));
  }

  private void addTyped(String name, Category category, Type type, String doc) {
    Type.Procedure procedure =
        Types.procedureOf(
            type instanceof Type.Overloads all ? all.choices().get(0) : Types.guess(type));
    boolean isCalled =
        procedure != null
            && Scanner.isLetter(name.isEmpty() ? 0 : name.charAt(0))
            && !name.matches("is|isnot|and|or")
            && (category == Category.PROCEDURE || category == Category.METHOD);
    if (isWanted(name)) {
      proposals.add(
          new Completion(
              name,
              category,
              detail(type),
              doc,
              replaces,
              name,
              List.of(),
              procedure != null && isCalled
                  ? procedure.parameters().stream().map(Type.Parameter::name).toList()
                  : null));
    }
  }

  private void keywords() {
    Vocabulary.reserved().stream()
        .filter(word -> Scanner.isLetter(word.charAt(0)))
        .forEach(this::keyword);
  }

  private void keyword(String word) {
    add(word, Category.KEYWORD, "", "", word);
  }

  static String detail(Type type) {
    return type == Type.UNKNOWN ? "" : TypePrinter.print(type, LONGEST_DETAIL);
  }

  private boolean isWanted(String label) {
    return !label.isEmpty() && matches(text.substring(replaces.start(), offset), label);
  }

  private void add(String label, Category category, String detail, String doc, String insertion) {
    if (isWanted(label)) {
      proposals.add(new Completion(label, category, detail, doc, replaces, insertion, List.of()));
    }
  }
}
