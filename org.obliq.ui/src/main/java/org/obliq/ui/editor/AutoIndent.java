package org.obliq.ui.editor;

import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DefaultIndentLineAutoEditStrategy;
import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.LanguageService;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.ui.EditorPreferences;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.colour.StyledToken;
import org.obliq.ui.colour.Tokenizer;

/** Indents a new line, and a line whose first word closes or divides a construct. */
final class AutoIndent extends DefaultIndentLineAutoEditStrategy {
  /** This runs on the UI thread, so a longer phrase just keeps the indentation it has. */
  private static final int LONGEST_PHRASE = 20_000;

  private static final Pattern FRAME =
      Pattern.compile("[ \t]*(end|else|elsif|then|do|except|finally|[)}\\]])");

  private final ObliqEditor editor;

  AutoIndent(ObliqEditor editor) {
    this.editor = editor;
  }

  @Override
  public void customizeDocumentCommand(IDocument document, DocumentCommand command) {
    if (command.text == null || !ObliqPlugin.preferences().getBoolean(EditorPreferences.INDENT)) {
      return;
    }
    try {
      IRegion line = document.getLineInformationOfOffset(command.offset);
      String before = document.get(line.getOffset(), command.offset - line.getOffset());
      int end = command.offset + command.length;
      IRegion last = document.getLineInformationOfOffset(end);
      String after = document.get(end, last.getOffset() + last.getLength() - end);
      boolean newLine = List.of(document.getLegalLineDelimiters()).contains(command.text);
      // The second case moves 'end' back when it turns out to be the start of 'endless'.
      boolean frames =
          command.text.length() == 1
              && (FRAME.matcher(before + command.text).matches()
                  || FRAME.matcher(before).matches());
      String phrase = newLine || frames ? phraseBefore(document, command.offset) : null;
      if (phrase == null) {
        super.customizeDocumentCommand(document, command);
      } else if (newLine
          && before.matches(".*([(\\[{]|\\{[^{}]*,)\\s*")
          && after.matches("[)\\]}].*")) {
        // The closer gets a line of its own.
        String inner = command.text + indentation(phrase + command.text);
        command.shiftsCaret = false;
        command.caretOffset = command.offset + inner.length();
        command.text = inner + command.text + indentation(phrase + command.text + after);
      } else if (newLine) {
        command.text += indentation(phrase + command.text + after);
        command.length += after.length() - after.stripLeading().length();
      } else {
        command.text =
            indentation(phrase + command.text + after) + before.stripLeading() + command.text;
        command.length += before.length();
        command.offset = line.getOffset();
      }
    } catch (BadLocationException e) {
      ObliqPlugin.log(e);
    }
  }

  private static String indentation(String text) {
    return " ".repeat(LanguageService.indentation(text, text.length()));
  }

  /** From the last phrase that starts at the margin. Null within a comment or a text. */
  private @Nullable String phraseBefore(IDocument document, int offset)
      throws BadLocationException {
    List<StyledToken> runs = editor.highlighter.runs();
    int index = Tokenizer.endingAfter(runs, offset);
    if (!editor.analyses().isWarm() || !editor.highlighter.isInCode(offset)) {
      return null;
    }
    int line = document.getLineOffset(document.getLineOfOffset(offset));
    int start = 0;
    for (int i = index - 1; i > 0 && start == 0; i--) {
      int at = runs.get(i).start();
      boolean atMargin = at < line && Scanner.isLineEnd(document.getChar(at - 1));
      if (atMargin
          && document.getChar(runs.get(i - 1).start()) == ';'
          && !FRAME.matcher(document.get(at, runs.get(i).end() - at)).matches()) {
        start = at;
      }
    }
    return offset - start > LONGEST_PHRASE ? null : document.get(start, offset - start);
  }
}
