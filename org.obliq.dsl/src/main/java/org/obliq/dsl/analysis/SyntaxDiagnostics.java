package org.obliq.dsl.analysis;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.obliq.dsl.lowering.XtextParser;
import org.obliq.dsl.model.Statement;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.dsl.syntax.SyntaxProblem;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.dsl.syntax.Token;

/** Turns syntax errors into diagnostics, with fixes for those whose cure is plain. */
final class SyntaxDiagnostics {
  private SyntaxDiagnostics() {}

  static List<Diagnostic> of(SyntaxTree tree) {
    return XtextParser.problems(tree).stream()
        .map(
            p ->
                new Diagnostic(
                    Diagnostic.Severity.ERROR,
                    DiagnosticCode.SYNTAX,
                    p.start(),
                    p.end(),
                    p.message(),
                    fixes(tree, p)))
        .toList();
  }

  private static List<Diagnostic.Fix> fixes(SyntaxTree tree, SyntaxProblem problem) {
    String found =
        tree.text().substring(problem.start(), Math.min(problem.end(), tree.text().length()));
    String plain = found.isEmpty() ? null : Scanner.plainForm(found.codePointAt(0));
    Edit cure = problem.cure();
    if (cure != null) {
      return List.of(Diagnostic.Fix.of("Insert '" + cure.text() + "'", cure));
    } else if (plain != null) {
      String title = plain.equals(" ") ? "Use a plain space" : "Replace with " + plain;
      return List.of(Diagnostic.Fix.of(title, new Edit(problem.start(), problem.end(), plain)));
    } else if (found.equals("=") && problem.message().endsWith("':='")) {
      return Stream.of("is", ":=").map(word -> replacement(tree, problem, word)).toList();
    } else if (problem.message().startsWith("expected ';'")
        && (found.isEmpty()
            ? problem.message().endsWith("ends")
            : found.equals("let")
                || found.equals("var")
                || (Nodes.startsLine(tree.text(), problem.start())
                    && !found.matches("end|else|elsif|[)\\]}]")))) {
      int index = tree.tokenAfter(problem.start()) - 1;
      while (tree.tokens().get(index).kind() == Token.Kind.COMMENT) {
        index--;
      }
      return List.of(
          Diagnostic.Fix.of("Insert ';'", Edit.insert(tree.tokens().get(index).end(), ";")));
    }
    return List.of();
  }

  private static Diagnostic.Fix replacement(SyntaxTree tree, SyntaxProblem problem, String cure) {
    Edit edit = Edit.word(tree.text(), problem.start(), problem.end(), cure);
    return Diagnostic.Fix.of("Replace with '" + cure + "'", edit);
  }

  /**
   * Drops what the parser's guesses may have caused: all that is said of a broken phrase, and
   * complaints about undefined names that such a phrase mentions.
   */
  static void dropConsequences(SyntaxTree tree, List<Diagnostic> diagnostics) {
    NavigableMap<Integer, Integer> broken = new TreeMap<>();
    Set<String> mentioned = new HashSet<>();
    for (Statement statement : tree.program().getStatements()) {
      int end = Nodes.end(statement);
      if (!tree.flawed().subSet(Nodes.start(statement), end).isEmpty()) {
        broken.put(Nodes.start(statement), end);
        tree.tokens()
            .subList(tree.tokenAfter(Nodes.start(statement)), tree.tokenAfter(end))
            .forEach(token -> mentioned.add(token.text()));
      }
    }
    diagnostics.removeIf(
        d -> {
          Map.Entry<Integer, Integer> phrase = broken.floorEntry(d.start());
          return (phrase != null && d.start() <= phrase.getValue())
              || (d.code() == DiagnosticCode.UNDEFINED_NAME
                  && mentioned.contains(tree.text().substring(d.start(), d.end())));
        });
  }
}
