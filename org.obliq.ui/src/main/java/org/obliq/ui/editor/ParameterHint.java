package org.obliq.ui.editor;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationPresenter;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Image;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.SignatureHelp;
import org.obliq.dsl.ide.Span;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.dsl.syntax.Token;
import org.obliq.ui.workspace.Editors;

/** A call's signatures, shown above its arguments with the current parameter in bold. */
record ParameterHint(SignatureHelp help) implements IContextInformation {
  @Override
  public String getContextDisplayString() {
    return help.signatures().stream()
        .map(SignatureHelp.Signature::label)
        .collect(Collectors.joining("\n"));
  }

  @Override
  public String getInformationDisplayString() {
    return getContextDisplayString();
  }

  @Override
  public @Nullable Image getImage() {
    return null;
  }

  /** Follows the caret by the tokens alone, since the analysis lags behind the typing. */
  static final class Follower
      implements IContextInformationValidator, IContextInformationPresenter {
    private final ObliqEditor editor;
    private @Nullable SignatureHelp help;
    private int start;

    Follower(ObliqEditor editor) {
      this.editor = editor;
    }

    @Override
    public void install(IContextInformation hint, ITextViewer viewer, int offset) {
      help = ((ParameterHint) hint).help();
      start = offset;
    }

    /** Which argument the caret is in; -1 once it has left the call. */
    private int argument(int caret) {
      if (help == null || caret < start) {
        return -1;
      }
      int argument = help.argument();
      int depth = 0;
      Scanner scanner = new Scanner(Editors.text(editor).get().substring(start, caret), 0);
      for (Token token = scanner.next();
          token.kind() != Token.Kind.END_OF_INPUT;
          token = scanner.next()) {
        depth += token.text().matches("[(\\[{]") ? 1 : token.text().matches("[)\\]}]") ? -1 : 0;
        argument += depth == 0 && token.is(",") ? 1 : 0;
        if (depth < 0 || token.is(";") || token.text().matches("proc|meth")) {
          return -1;
        }
      }
      return argument;
    }

    @Override
    public boolean isContextInformationValid(int caret) {
      return argument(caret) >= 0;
    }

    @Override
    public boolean updatePresentation(int caret, TextPresentation presentation) {
      int argument = argument(caret);
      int line = 0;
      presentation.clear();
      for (SignatureHelp.Signature signature :
          help == null ? List.<SignatureHelp.Signature>of() : help.signatures()) {
        if (argument >= 0 && argument < signature.parameters().size()) {
          Span span = signature.parameters().get(argument);
          presentation.addStyleRange(
              new StyleRange(line + span.start(), span.end() - span.start(), null, null, SWT.BOLD));
        }
        line += signature.label().length() + 1;
      }
      return true;
    }
  }
}
