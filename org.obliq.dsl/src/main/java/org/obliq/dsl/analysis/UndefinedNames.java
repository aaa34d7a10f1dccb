package org.obliq.dsl.analysis;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.DefinitionTerm;
import org.obliq.dsl.model.FunctionTerm;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Nodes;

/** Says what is wrong with a name that is not in scope, and how to mend it. */
final class UndefinedNames {
  private final Context context;
  private final Analysis analysis;
  private final Set<String> borrowed = new HashSet<>();

  UndefinedNames(Context context) {
    this.context = context;
    this.analysis = context.analysis;
  }

  /** Gives the symbol that is meant, if just one file beside this one defines the name. */
  @Nullable Symbol report(String name, EObject at, int end, boolean libraryExists) {
    int start = Nodes.start(at);
    String message = "'" + name + "' is not defined";
    Diagnostic.Fix fix = recursion(name, at);
    List<Analysis> definers = context.surroundings.definers(name);
    if (fix != null) {
      message += "; a procedure can name itself only in a 'let rec'";
    } else if ((fix = selection(name, start)) != null) {
      message += "; a field is reached through its object";
    } else if (!definers.isEmpty()) {
      return borrow(name, at, definers);
    } else if (name.equals("==") || name.equals("<>")) {
      String word = name.equals("==") ? "is" : "isnot";
      message += "; compare with 'is' and 'isnot'";
      fix =
          Diagnostic.Fix.of(
              "Change to '" + word + "'", Edit.word(analysis.tree().text(), start, end, word));
    } else if (name.length() > 1 && name.endsWith("-") && !name.contains("_")) {
      message += "; symbols that touch are read as one name, and a negative number is written ~1";
      fix = Diagnostic.Fix.of("Insert a space", Edit.insert(end - 1, " "));
    }
    analysis.unresolved.add(name);
    if (fix != null) {
      analysis.error(DiagnosticCode.UNDEFINED_NAME, at, message, fix);
      return null;
    }
    int underscore = name.indexOf('_');
    if (underscore > 0) {
      String library = "'" + name.substring(0, underscore) + "'";
      message =
          libraryExists
              ? "the library " + library + " has no '" + name.substring(underscore + 1) + "'"
              : "there is no library " + library;
    }
    Suggestion near = Suggestion.inScope(analysis, name, false, start, end);
    analysis.error(DiagnosticCode.UNDEFINED_NAME, at, message + near.question(), near.fixes());
    return null;
  }

  private @Nullable Symbol borrow(String name, EObject at, List<Analysis> definers) {
    Path file = definers.get(0).file();
    if (borrowed.add(name)) {
      boolean loaded = context.surroundings.isLoaded();
      analysis.report(
          loaded,
          DiagnosticCode.UNDEFINED_NAME,
          at,
          "'%s' is defined in %s, which %s"
              .formatted(
                  name,
                  file.getFileName(),
                  loaded ? "is not loaded before this" : "this file does not load"),
          definers.stream()
              .filter(definer -> !definer.hasRead(analysis.file()) || definer.loads.isEmpty())
              .map(definer -> ImportEdits.fix(analysis.tree(), definer))
              .toArray(Diagnostic.Fix[]::new));
    }
    if (definers.size() > 1) {
      analysis.unresolved.add(name);
      return null;
    }
    return definers.get(0).scope.find(name, false);
  }

  private static Diagnostic.@Nullable Fix recursion(String name, EObject at) {
    for (EObject node = at; node != null; node = node.eContainer()) {
      if (node instanceof DefinitionTerm definition
          && !definition.isRecursive()
          && definition.getBindings().stream()
              .anyMatch(binding -> binding.getVariable().getName().getText().equals(name))
          && definition.getBindings().stream()
              .allMatch(b -> TermChecker.unquantified(b.getValue()) instanceof FunctionTerm)) {
        return Diagnostic.Fix.of(
            "Insert 'rec'", Edit.insert(Nodes.start(definition) + "let".length(), " rec"));
      }
    }
    return null;
  }

  private Diagnostic.@Nullable Fix selection(String name, int start) {
    for (Context.Routine routine = context.routine; routine != null; routine = routine.outer) {
      Symbol self = routine.self;
      if (self != null
          && routine.host != null
          && context.scope.find(self.name(), false) == self
          && routine.host.getFields().stream().anyMatch(f -> f.getName().getText().equals(name))) {
        return Diagnostic.Fix.of(
            "Change to '" + self.name() + "." + name + "'", Edit.insert(start, self.name() + "."));
      }
    }
    return null;
  }
}
