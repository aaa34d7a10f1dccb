package org.obliq.ui.editor;

import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.IExpressionManager;
import org.eclipse.debug.core.model.IDebugElement;
import org.eclipse.debug.core.model.IWatchExpression;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.jface.text.ITextViewerExtension5;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.events.FocusListener;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.Hover;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.debug.NamedValue;
import org.obliq.ui.debug.ObliqFrame;
import org.obliq.ui.debug.ValueTree;

/** Watch, Inspect and Toggle Watchpoint, on the selection or else the name at the caret. */
final class EditorValues {
  private EditorValues() {}

  static void run(String command, ObliqEditor editor) {
    Point range = editor.viewer().getSelectedRange();
    editor
        .analyses()
        .ask(
            "Reading a value",
            document -> {
              Hover name = document.hover(range.x);
              String term =
                  range.y > 0
                      ? document.text().substring(range.x, range.x + range.y).strip()
                      : name == null ? "" : Hovers.path(document.text(), name.span());
              if (term.isEmpty()) {
                return () -> editor.complain("Select a term, or put the caret in a name.");
              }
              return switch (command) {
                case "watch" -> () -> watch(editor, term);
                case "inspect" -> inspect(editor, term, range.x + range.y);
                default -> watchpoint(editor, ObliqFrame.look(document.file(), term));
              };
            });
  }

  private static void watch(ObliqEditor editor, String term) {
    IExpressionManager expressions = DebugPlugin.getDefault().getExpressionManager();
    IWatchExpression watch = expressions.newWatchExpression(term);
    expressions.addExpression(watch);
    if (DebugUITools.getDebugContext() instanceof IDebugElement context) {
      watch.setExpressionContext(context);
    }
    try {
      editor
          .getSite()
          .getPage()
          .showView(IDebugUIConstants.ID_EXPRESSION_VIEW, null, IWorkbenchPage.VIEW_VISIBLE);
    } catch (PartInitException e) {
      ObliqPlugin.log(e);
    }
  }

  private static Runnable inspect(ObliqEditor editor, String term, int offset) {
    Object result = ObliqFrame.evaluate(term);
    return () -> {
      StyledText widget = editor.viewer().getTextWidget();
      Point at =
          widget.getLocationAtOffset(
              ((ITextViewerExtension5) editor.viewer()).modelOffset2WidgetOffset(offset));
      ValueTree popUp = new ValueTree(widget.getShell());
      popUp.setInput(result);
      Point size = popUp.computeSizeHint();
      popUp.setSize(size.x, size.y);
      popUp.setLocation(widget.toDisplay(at.x, at.y + widget.getLineHeight()));
      popUp.setVisible(true);
      popUp.setFocus();
      popUp.addFocusListener(
          FocusListener.focusLostAdapter(event -> ObliqPlugin.later(popUp::dispose)));
    };
  }

  private static Runnable watchpoint(ObliqEditor editor, @Nullable NamedValue value) {
    try {
      return value != null && value.toggleWatchpoint()
          ? () -> {}
          : () ->
              editor.complain("A watchpoint needs a variable or a field of the selected frame.");
    } catch (CoreException e) {
      return () -> editor.complain(String.valueOf(e.getMessage()));
    }
  }
}
