package org.obliq.dsl.analysis;

import org.obliq.dsl.model.ImportStatement;
import org.obliq.dsl.model.LoadStatement;
import org.obliq.dsl.model.Statement;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Lines;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.dsl.syntax.Token;
import org.obliq.runtime.code.Literals;

/** Writes the phrase that brings another file's names into scope. */
public final class ImportEdits {
  private ImportEdits() {}

  static Diagnostic.Fix fix(SyntaxTree tree, Analysis definer) {
    String file = String.valueOf(definer.file().getFileName());
    String module = file.replaceFirst("\\.obl$", "");
    String phrase =
        definer.libraries.values().stream().anyMatch(symbol -> symbol.name().equals(module))
            ? "import " + module + ";"
            : "load " + Literals.text(file) + ";";
    return Diagnostic.Fix.of("Add '" + phrase + "'", add(tree, phrase));
  }

  /** After the file's other imports; or first, but below a comment that heads the file. */
  public static Edit add(SyntaxTree tree, String phrase) {
    Lines lines = new Lines(tree.text());
    int offset = tree.text().startsWith("\uFEFF") ? 1 : 0;
    if (!tree.tokens().isEmpty() && tree.tokens().get(0).kind() == Token.Kind.COMMENT) {
      offset = lineAfter(tree, lines, tree.tokens().get(0).end(), offset);
    }
    for (Statement statement : tree.program().getStatements()) {
      if (!(statement instanceof ImportStatement || statement instanceof LoadStatement)) {
        break;
      }
      offset = lineAfter(tree, lines, Nodes.end(statement), offset);
    }
    return Edit.insert(offset, phrase + lines.lineEnd());
  }

  private static int lineAfter(SyntaxTree tree, Lines lines, int end, int otherwise) {
    int line = lines.lineOf(end);
    return line + 1 < lines.count() && tree.text().substring(end, lines.end(line)).isBlank()
        ? lines.start(line + 1)
        : otherwise;
  }
}
