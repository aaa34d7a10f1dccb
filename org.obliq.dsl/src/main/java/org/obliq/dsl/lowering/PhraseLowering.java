package org.obliq.dsl.lowering;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.DeleteStatement;
import org.obliq.dsl.model.EmptyStatement;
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
import org.obliq.dsl.model.StatementVisitor;
import org.obliq.dsl.model.TermStatement;
import org.obliq.dsl.model.TypeStatement;
import org.obliq.dsl.syntax.LiteralValues;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.runtime.code.Phrase;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;

/** Turns the model of a phrase, which starts at a position, into the runtime's. */
final class PhraseLowering implements StatementVisitor<Position, @Nullable Phrase> {
  private PhraseLowering() {}

  /** Null for a phrase that does nothing when it runs. */
  static @Nullable Phrase lower(Statement statement, Source source) {
    return new PhraseLowering()
        .visitStatement(statement, source.positionAt(Nodes.start(statement)));
  }

  @Override
  public Phrase visitTermStatement(TermStatement t, Position at) {
    return new Phrase.Evaluate(at, new TermLowering(at.source()).term(t.getTerm(), 1), depth(t));
  }

  @Override
  public Phrase visitQuitStatement(QuitStatement t, Position at) {
    return new Phrase.Quit(at);
  }

  @Override
  public Phrase visitHelpStatement(HelpStatement t, Position at) {
    return new Phrase.Help(at, word(t.getTopic()), word(t.getDetail()));
  }

  @Override
  public Phrase visitFlagStatement(FlagStatement t, Position at) {
    return new Phrase.Flag(at, word(t.getFlag()), word(t.getValue()));
  }

  @Override
  public Phrase visitLoadStatement(LoadStatement t, Position at) {
    return new Phrase.Load(at, Nodes.fileName(t.getFile()));
  }

  @Override
  public Phrase visitImportStatement(ImportStatement t, Position at) {
    return new Phrase.Import(at, t.getModule().getText());
  }

  @Override
  public Phrase visitModuleStatement(ModuleStatement t, Position at) {
    List<String> imports = t.getImports().stream().map(Identifier::getText).toList();
    String name = t.getModule().getText();
    return new Phrase.BeginModule(at, name, textOr(t.getLibrary(), name), imports);
  }

  @Override
  public Phrase visitEndModuleStatement(EndModuleStatement t, Position at) {
    return new Phrase.EndModule(at);
  }

  @Override
  public Phrase visitEstablishStatement(EstablishStatement t, Position at) {
    String name = t.getModule().getText();
    return new Phrase.Establish(at, name, textOr(t.getLibrary(), name));
  }

  @Override
  public Phrase visitDeleteStatement(DeleteStatement t, Position at) {
    return new Phrase.Delete(at, t.getModule().getText());
  }

  @Override
  public Phrase visitSaveStatement(SaveStatement t, Position at) {
    return new Phrase.Save(at, t.getModule().getText());
  }

  @Override
  public Phrase visitQualifyStatement(QualifyStatement t, Position at) {
    return new Phrase.Qualify(at);
  }

  @Override
  public @Nullable Phrase visitEmptyStatement(EmptyStatement t, Position at) {
    return null;
  }

  @Override
  public @Nullable Phrase visitTypeStatement(TypeStatement t, Position at) {
    return null;
  }

  private static int depth(TermStatement statement) {
    if (statement.getDepth() == null) {
      return statement.isDeep() ? Phrase.Evaluate.FULL_DEPTH : Phrase.Evaluate.USUAL_DEPTH;
    }
    long depth = LiteralValues.intValue(statement.getDepth()).orElseThrow();
    return (int) Math.max(0, Math.min(depth, Integer.MAX_VALUE));
  }

  private static @Nullable String word(@Nullable Identifier word) {
    return word == null ? null : Nodes.unquoted(word);
  }

  private static String textOr(@Nullable Identifier name, String otherwise) {
    return name == null ? otherwise : name.getText();
  }
}
