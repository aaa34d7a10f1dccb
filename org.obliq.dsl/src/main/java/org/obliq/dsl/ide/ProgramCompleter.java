package org.obliq.dsl.ide;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.obliq.dsl.analysis.Analysis;
import org.obliq.dsl.analysis.ImportEdits;
import org.obliq.dsl.analysis.Survey;
import org.obliq.dsl.program.Snapshot;
import org.obliq.dsl.program.Ties;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.dsl.syntax.Token;
import org.obliq.runtime.code.Literals;

/** Proposes what the other files of the program offer: paths, exported names and modules. */
final class ProgramCompleter {
  private final Snapshot snapshot;
  private final Survey survey;
  private final Analysis analysis;
  private final Path file;
  private final int offset;

  ProgramCompleter(Survey survey, Analysis analysis, int offset) {
    this.survey = survey;
    this.snapshot = survey.snapshot();
    this.analysis = analysis;
    this.file = analysis.file();
    this.offset = offset;
  }

  /** Inside the text literal that is the token at this index. */
  List<Completion> inText(int index) {
    List<Token> tokens = analysis.tree().tokens();
    String before =
        tokens.subList(Math.max(0, index - 4), index).stream()
            .map(Token::text)
            .collect(Collectors.joining());
    Ties ties = snapshot.tiesOf(file);
    Stream<String> choices = Stream.empty();
    if (index > 0 && tokens.get(index - 1).is("load")) {
      Path folder = Objects.requireNonNull(file.getParent());
      choices =
          ties.files().stream()
              .filter(other -> !other.equals(file) && other.getRoot().equals(file.getRoot()))
              .filter(other -> other.toString().endsWith(".obl"))
              .map(other -> folder.relativize(other).toString().replace(File.separatorChar, '/'))
              .sorted(Comparator.comparingInt(path -> path.split("/", -1).length));
    } else if (before.matches("net_import(Engine)?\\(")) {
      choices = ties.exportedNames(file).stream();
    }
    Span replaces = new Span(tokens.get(index).start() + 1, offset);
    String typed = analysis.tree().text().substring(replaces.start(), offset);
    return choices
        .filter(choice -> Completer.matches(typed, choice))
        .map(
            choice -> {
              String quoted = Literals.text(choice);
              return new Completion(
                  choice,
                  Category.MODULE,
                  "",
                  "",
                  replaces,
                  quoted.substring(1, quoted.length() - 1),
                  List.of());
            })
        .toList();
  }

  /** The modules that {@code import} would find, by name. */
  Map<String, Path> modules() {
    Map<String, Path> modules = new TreeMap<>();
    Set<Path> folders = new HashSet<>(snapshot.searchPath());
    folders.add(file.getParent());
    for (Path other : snapshot.tiesOf(file).files()) {
      String name = String.valueOf(other.getFileName()).replaceFirst("\\.obl$", "");
      if (folders.contains(other.getParent())
          && !other.equals(file)
          && new Scanner(name, 0).next().text().equals(name)) {
        modules.putIfAbsent(name, other);
      }
    }
    return modules;
  }

  /** Before its {@code _} is typed a module is offered as a whole, and after that its members. */
  List<Completion> notImported(Span replaces, Set<String> inScope) {
    String typed = analysis.tree().text().substring(replaces.start(), offset);
    String library = typed.contains("_") ? typed.substring(0, typed.indexOf('_')) : null;
    List<Completion> proposals = new ArrayList<>();
    modules()
        .forEach(
            (name, path) -> {
              boolean fits =
                  library == null
                      ? !typed.isEmpty() && name.regionMatches(true, 0, typed, 0, typed.length())
                      : library.equals(name);
              if (!fits
                  || inScope.stream().anyMatch(known -> known.startsWith(name + "_"))
                  || !snapshot.facts(path).modules.contains(name)) {
                return;
              }
              Edit edit = ImportEdits.add(analysis.tree(), "import " + name + ";");
              String doc = "Adds 'import " + name + ";'.";
              if (library == null) {
                proposals.add(proposal(name + "_", Category.MODULE, "", doc, replaces, edit));
                return;
              }
              Objects.requireNonNull(survey.analyze(path))
                  .scope()
                  .at(Integer.MAX_VALUE - 1, false)
                  .forEach(
                      (member, symbol) -> {
                        if (member.startsWith(name + "_") && Completer.matches(typed, member)) {
                          String detail = Completer.detail(symbol.type());
                          proposals.add(
                              proposal(member, Category.of(symbol), detail, doc, replaces, edit));
                        }
                      });
            });
    return proposals;
  }

  /** Edits may not touch, so an import at the very place of the word becomes part of it. */
  private static Completion proposal(
      String label, Category category, String detail, String doc, Span replaces, Edit phrase) {
    return phrase.start() >= replaces.start() && phrase.start() <= replaces.end()
        ? new Completion(label, category, detail, doc, replaces, phrase.text() + label, List.of())
        : new Completion(label, category, detail, doc, replaces, label, List.of(phrase));
  }
}
