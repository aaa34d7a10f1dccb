package org.obliq.dsl.analysis;

import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.DefinitionTerm;
import org.obliq.dsl.model.DeleteStatement;
import org.obliq.dsl.model.EndModuleStatement;
import org.obliq.dsl.model.EstablishStatement;
import org.obliq.dsl.model.Expression;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.ImportStatement;
import org.obliq.dsl.model.LoadStatement;
import org.obliq.dsl.model.ModuleStatement;
import org.obliq.dsl.model.QualifyStatement;
import org.obliq.dsl.model.SaveStatement;
import org.obliq.dsl.model.Statement;
import org.obliq.dsl.model.TermStatement;
import org.obliq.dsl.model.TypeDeclaration;
import org.obliq.dsl.model.TypeStatement;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.dsl.types.Type;

/** Checks a file's phrases in order, as the top level would run them. */
final class PhraseChecker {
  private final Context context;
  private final Analysis analysis;

  private final ExportRules exports;

  PhraseChecker(Context context) {
    this.context = context;
    this.analysis = context.analysis;

    this.exports = new ExportRules(context);
  }

  void check() {
    SyntaxTree tree = analysis.tree();
    for (Statement statement : tree.program().getStatements()) {
      typeDeclarations(statement).forEach(context.types::announce);
    }
    tree.program().getStatements().forEach(this::check);
    exports.finish();
    analysis.libraries.putAll(context.modules.libraries());
    analysis.occurrences.sort(Comparator.comparingInt(Occurrence::start));
    analysis.crossings.finish();
    if (tree.problems().isEmpty()) {
      hintAtUnused();
    } else {
      SyntaxDiagnostics.dropConsequences(tree, analysis.diagnostics);
    }
    analysis.hints.sort(Comparator.comparingInt(Diagnostic::start));
    analysis.diagnostics.addAll(SyntaxDiagnostics.of(tree));
    analysis.diagnostics.sort(Comparator.comparingInt(Diagnostic::start));
  }

  /** Another file may use a top-level name, unless an export list keeps it in. */
  private void hintAtUnused() {
    Set<Symbol> read = Collections.newSetFromMap(new IdentityHashMap<>());
    analysis.occurrences.stream()
        .filter(at -> at.role() == Occurrence.Role.READ)
        .forEach(at -> read.add(at.symbol()));
    for (Occurrence at : analysis.occurrences) {
      Symbol symbol = at.symbol();
      if (at.role() == Occurrence.Role.DECLARATION
          && symbol.binding != null
          && (!symbol.topLevel || symbol.unexported)
          && !read.contains(symbol)) {
        analysis.hint(
            DiagnosticCode.UNUSED_NAME,
            symbol.binding.getVariable().getName(),
            "the value of '" + symbol.name() + "' is never used");
      }
    }
  }

  private static List<TypeDeclaration> typeDeclarations(Statement statement) {
    if (statement instanceof ModuleStatement module) {
      return module.getExports().stream()
          .filter(TypeDeclaration.class::isInstance)
          .map(TypeDeclaration.class::cast)
          .toList();
    }
    return statement instanceof TypeStatement type ? List.of(type.getDeclaration()) : List.of();
  }

  private void check(Statement statement) {
    int end = Nodes.end(statement);
    if (statement instanceof TermStatement s) {
      term(s.getTerm(), end);
    } else if (statement instanceof LoadStatement s) {
      load(s.getFile(), null, end);
    } else if (statement instanceof ImportStatement s) {
      load(s.getModule(), s.getModule().getText(), end);
    } else if (statement instanceof ModuleStatement s) {
      exports.finish();
      apply(new Effect.RollBack(s.getModule().getText()), Nodes.start(s));
      s.getImports().forEach(name -> load(name, name.getText(), Nodes.end(name)));
      begin(s.getModule(), s.getLibrary(), end);
      exports.begin(s);
    } else if (statement instanceof EstablishStatement s) {
      begin(s.getModule(), s.getLibrary(), end);
    } else if (statement instanceof SaveStatement s) {
      begin(s.getModule(), null, end);
    } else if (statement instanceof EndModuleStatement || statement instanceof QualifyStatement) {
      exports.finish();
      apply(new Effect.End(), end);
    } else if (statement instanceof DeleteStatement s) {
      apply(new Effect.RollBack(s.getModule().getText()), end);
    }
    for (TypeDeclaration declaration : typeDeclarations(statement)) {
      apply(new Effect.Define(context.types.define(declaration)), Nodes.end(declaration));
    }
  }

  private void term(Expression term, int end) {
    if (TermChecker.unquantified(term) instanceof DefinitionTerm) {
      for (Symbol symbol : context.terms.definition(term)) {
        symbol.topLevel = true;
        apply(new Effect.Define(symbol), end);
      }
    } else {
      context.terms.infer(term);
    }
  }

  private void begin(Identifier name, @Nullable Identifier library, int offset) {
    Symbol module = analysis.declare(name, Symbol.Kind.MODULE, Type.UNKNOWN);
    apply(new Effect.Begin(module, (library == null ? name : library).getText()), offset);
  }

  private void load(Identifier word, @Nullable String module, int offset) {
    Symbol symbol = module == null ? null : context.modules.named(module);
    if (symbol == null && !word.getText().isEmpty()) {
      String name = Nodes.fileName(word);
      Survey.Found found = context.survey.load(name, analysis, context.links);
      Analysis file = found.analysis();
      if (file != null) {
        analysis.hasLinks |= file.hasLinks;
        analysis.loads.add(
            new Analysis.Load(
                Location.of(analysis.file(), word), file.file(), context.modules.isIncomplete()));
      }
      if (found.cyclic()) {
        analysis.error(
            DiagnosticCode.IMPORT_CYCLE, word, "loading " + name + " leads back to this file");
      } else if (file == null) {
        analysis.warning(
            DiagnosticCode.MODULE_NOT_FOUND,
            word,
            "cannot find "
                + name
                + " beside this file or along OBLIQPATH, so undefined names are not reported");
      } else if (!file.tree().problems().isEmpty()) {
        analysis.warning(
            DiagnosticCode.BROKEN_MODULE,
            word,
            name + " has syntax errors, so undefined names are not reported");
      }
      apply(new Effect.Load(module, file), offset);
      symbol = context.modules.named(word.getText());
      if (symbol == null && file != null) {
        symbol =
            new Symbol(
                Nodes.unquoted(word),
                Symbol.Kind.MODULE,
                new Location(file.file(), 0, 0),
                Type.UNKNOWN);
      }
    }
    if (symbol != null) {
      analysis.occur(word, symbol, Type.UNKNOWN, Occurrence.Role.READ);
    }
  }

  private void apply(Effect effect, int offset) {
    analysis.effects.add(effect);
    context.modules.apply(effect, offset);
  }
}
