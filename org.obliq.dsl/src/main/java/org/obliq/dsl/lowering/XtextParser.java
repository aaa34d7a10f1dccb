package org.obliq.dsl.lowering;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.obliq.dsl.model.Statement;
import org.obliq.dsl.model.TermStatement;
import org.obliq.dsl.syntax.DeepStack;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.SyntaxProblem;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.code.Phrase;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.code.Term;

/** The runtime's parser: it parses with the Xtext grammar and lowers the model to phrases. */
public final class XtextParser implements Parser {
  @Override
  public Result parse(Source source, int offset) {
    return DeepStack.call(() -> parseAndLower(source, offset));
  }

  /** The errors of a tree, with the terms that are well formed but too deep to run. */
  public static List<SyntaxProblem> problems(SyntaxTree tree) {
    List<SyntaxProblem> problems = new ArrayList<>(tree.problems());
    TermLowering lowering = new TermLowering(Source.of("", ""));
    for (Statement statement : tree.program().getStatements()) {
      // Each level takes at least one character.
      boolean isLong = Nodes.end(statement) - Nodes.start(statement) > Term.MAX_DEPTH;
      if (isLong
          && Nodes.end(statement) <= tree.soundEnd()
          && statement instanceof TermStatement s) {
        try {
          DeepStack.call(() -> lowering.term(s.getTerm(), 1));
        } catch (TermLowering.TooDeep e) {
          problems.add(e.problem());
        }
      }
    }
    problems.sort(Comparator.comparingInt(SyntaxProblem::start));
    return problems;
  }

  private static Result parseAndLower(Source source, int offset) {
    SyntaxTree tree =
        SyntaxTree.parseToError(source.text(), offset, at -> source.positionAt(at).line());
    SyntaxProblem problem = tree.problems().isEmpty() ? null : tree.problems().get(0);
    List<Phrase> phrases = new ArrayList<>();
    int phraseOffset = offset;
    for (Statement statement : tree.program().getStatements()) {
      int end = Nodes.end(statement);
      if (problem != null && end > tree.soundEnd()) {
        break;
      }
      try {
        Phrase phrase = PhraseLowering.lower(statement, source);
        if (phrase != null) {
          phrases.add(phrase);
        }
      } catch (TermLowering.TooDeep e) {
        problem = e.problem();
        break;
      }
      phraseOffset = end;
    }
    SyntaxError error =
        problem == null
            ? null
            : new SyntaxError(
                source.positionAt(problem.start()),
                problem.message(),
                phraseOffset,
                problem.incomplete());
    return new Result(List.copyOf(phrases), error);
  }
}
