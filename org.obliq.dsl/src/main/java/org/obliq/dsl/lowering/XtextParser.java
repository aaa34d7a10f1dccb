package org.obliq.dsl.lowering;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.DeleteStatement;
import org.obliq.dsl.model.EndModuleStatement;
import org.obliq.dsl.model.EstablishStatement;
import org.obliq.dsl.model.FlagStatement;
import org.obliq.dsl.model.HelpStatement;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.ImportStatement;
import org.obliq.dsl.model.LoadStatement;
import org.obliq.dsl.model.ModuleStatement;
import org.obliq.dsl.model.QualifyStatement;
import org.obliq.dsl.model.QuitStatement;
import org.obliq.dsl.model.SaveStatement;
import org.obliq.dsl.model.Statement;
import org.obliq.dsl.model.TermStatement;
import org.obliq.dsl.syntax.DeepStack;
import org.obliq.dsl.syntax.Literals;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.SyntaxProblem;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.code.Phrase;
import org.obliq.runtime.code.Position;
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
        Phrase phrase = lower(statement, source);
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

  private static @Nullable Phrase lower(Statement statement, Source source) {
    Position at = source.positionAt(Nodes.start(statement));
    if (statement instanceof TermStatement s) {
      return new Phrase.Evaluate(at, new TermLowering(source).term(s.getTerm(), 1), depth(s));
    } else if (statement instanceof QuitStatement) {
      return new Phrase.Quit(at);
    } else if (statement instanceof HelpStatement s) {
      return new Phrase.Help(at, word(s.getTopic()), word(s.getDetail()));
    } else if (statement instanceof FlagStatement s) {
      return new Phrase.Flag(at, word(s.getFlag()), word(s.getValue()));
    } else if (statement instanceof LoadStatement s) {
      return new Phrase.Load(at, Nodes.fileName(s.getFile()));
    } else if (statement instanceof ImportStatement s) {
      return new Phrase.Import(at, s.getModule().getText());
    } else if (statement instanceof ModuleStatement s) {
      List<String> imports = s.getImports().stream().map(Identifier::getText).toList();
      String name = s.getModule().getText();
      return new Phrase.BeginModule(at, name, textOr(s.getLibrary(), name), imports);
    } else if (statement instanceof EndModuleStatement) {
      return new Phrase.EndModule(at);
    } else if (statement instanceof EstablishStatement s) {
      String name = s.getModule().getText();
      return new Phrase.Establish(at, name, textOr(s.getLibrary(), name));
    } else if (statement instanceof DeleteStatement s) {
      return new Phrase.Delete(at, s.getModule().getText());
    } else if (statement instanceof SaveStatement s) {
      return new Phrase.Save(at, s.getModule().getText());
    }
    return statement instanceof QualifyStatement ? new Phrase.Qualify(at) : null;
  }

  private static int depth(TermStatement statement) {
    if (statement.getDepth() == null) {
      return statement.isDeep() ? Phrase.Evaluate.FULL_DEPTH : Phrase.Evaluate.USUAL_DEPTH;
    }
    long depth = Literals.intValue(statement.getDepth()).orElseThrow();
    return (int) Math.max(0, Math.min(depth, Integer.MAX_VALUE));
  }

  private static @Nullable String word(@Nullable Identifier word) {
    return word == null ? null : Nodes.unquoted(word);
  }

  private static String textOr(@Nullable Identifier name, String otherwise) {
    return name == null ? otherwise : name.getText();
  }
}
