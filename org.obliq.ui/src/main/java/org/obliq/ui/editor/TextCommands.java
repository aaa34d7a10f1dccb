package org.obliq.ui.editor;

import java.util.List;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.ITextViewerExtension;
import org.eclipse.jface.text.RewriteSessionEditProcessor;
import org.eclipse.swt.graphics.Point;
import org.eclipse.text.edits.TextEdit;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.ide.LanguageService;
import org.obliq.dsl.ide.RenameRefused;
import org.obliq.dsl.ide.Span;
import org.obliq.dsl.syntax.Edit;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.workspace.Editors;

/**
 * The editor's commands. plugin.xml names each after a colon, as in {@code TextCommands:format}.
 */
public final class TextCommands extends AbstractHandler implements IExecutableExtension {
  private String command = "";

  @Override
  public void setInitializationData(IConfigurationElement element, String property, Object data) {
    command = (String) data;
  }

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    if (Adapters.adapt(HandlerUtil.getActiveEditor(event), ITextEditor.class)
        instanceof ObliqEditor editor) {
      Point range = editor.viewer().getSelectedRange();
      Span selection = new Span(range.x, range.x + range.y);
      Analyses analyses = editor.analyses();
      switch (command) {
        case "toggleComment" ->
            apply(
                editor,
                Comments.toggle(Editors.text(editor).get(), selection.start(), selection.end()));
        case "format" ->
            analyses.ask("Formatting", document -> format(editor, document, selection));
        case "openDeclaration" ->
            analyses.ask(
                "Finding the declaration",
                document -> Navigation.openDeclaration(editor, document, range.x));
        case "matchingBracket" ->
            analyses.ask("Matching", document -> Navigation.goToPartner(editor, document, range.x));
        case "quickOutline" ->
            analyses.ask("Outlining", document -> Navigation.quickOutline(editor, document));
        case "references" ->
            analyses.ask(
                "Finding references", document -> Navigation.references(editor, document, range.x));
        case "rename" -> {
          RenameInPlace renaming = editor.renaming;
          if (renaming != null) {
            renaming.switchToDialog();
          } else {
            analyses.ask("Preparing to rename", document -> rename(editor, document, range.x));
          }
        }
        case "watch", "inspect", "watchpoint" -> EditorValues.run(command, editor);
        default -> throw new IllegalStateException("no command " + command);
      }
    }
    return null;
  }

  /** Formats the selection, or everything if nothing is selected. */
  private static Runnable format(ObliqEditor editor, Document document, Span selection) {
    if (!org.obliq.dsl.analysis.Analyzer.syntaxErrors(document.text()).isEmpty()) {
      return () -> editor.complain("A file with syntax errors cannot be formatted.");
    }
    List<Edit> edits =
        LanguageService.format(document.text()).stream()
            .filter(
                edit ->
                    selection.start() == selection.end()
                        || (edit.end() >= selection.start() && edit.end() < selection.end()))
            .toList();
    return () -> apply(editor, edits);
  }

  private static Runnable rename(ObliqEditor editor, Document document, int caret) {
    try {
      Span name = document.prepareRename(caret);
      return () -> {
        try {
          if (editor.validateEditorInputState()) {
            new RenameInPlace(editor, document, name).begin();
          }
        } catch (BadLocationException e) {
          ObliqPlugin.log(e);
        }
      };
    } catch (RenameRefused refused) {
      return () ->
          MessageDialog.openInformation(
              editor.getSite().getShell(), "Rename", refused.getMessage());
    }
  }

  /** Makes some edits as one step for Undo. */
  static void apply(ObliqEditor editor, List<Edit> edits) {
    if (edits.isEmpty() || !editor.validateEditorInputState()) {
      return;
    }
    IRewriteTarget target = ((ITextViewerExtension) editor.viewer()).getRewriteTarget();
    target.beginCompoundChange();
    target.setRedraw(false);
    try {
      new RewriteSessionEditProcessor(
              Editors.text(editor),
              Editors.textEdit(Editors.text(editor).get(), edits),
              TextEdit.NONE)
          .performEdits();
    } catch (BadLocationException e) {
      ObliqPlugin.log(e);
    } finally {
      target.setRedraw(true);
      target.endCompoundChange();
    }
  }
}
