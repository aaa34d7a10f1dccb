package org.obliq.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.codemining.LineContentCodeMining;
import org.eclipse.ui.texteditor.ITextEditor;
import org.obliq.dsl.ide.InlayHint;
import org.obliq.ui.EditorPreferences;
import org.obliq.ui.ObliqPlugin;

/** Shows inferred types, and the sites that operations go to, between the tokens of the text. */
public final class Inlays extends AbstractCodeMiningProvider {
  @Override
  public CompletableFuture<List<? extends ICodeMining>> provideCodeMinings(
      ITextViewer viewer, IProgressMonitor monitor) {
    List<ICodeMining> minings = new ArrayList<>();
    if (getAdapter(ITextEditor.class) instanceof ObliqEditor editor
        && ObliqPlugin.preferences().getBoolean(EditorPreferences.INLAYS)) {
      for (InlayHint hint : editor.inlays) {
        if (hint.offset() < viewer.getDocument().getLength()) {
          LineContentCodeMining mining =
              new LineContentCodeMining(new Position(hint.offset(), 1), this) {};
          mining.setLabel(hint.label());
          minings.add(mining);
        }
      }
    }
    return CompletableFuture.completedFuture(minings);
  }
}
