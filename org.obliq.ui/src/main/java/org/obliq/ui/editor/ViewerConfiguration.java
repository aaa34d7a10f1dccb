package org.obliq.ui.editor;

import java.util.Arrays;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.DialogSettings;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.text.IAutoEditStrategy;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.contentassist.ContentAssistant;
import org.eclipse.jface.text.contentassist.IContentAssistant;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.eclipse.jface.text.information.IInformationPresenter;
import org.eclipse.jface.text.information.InformationPresenter;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.quickassist.IQuickAssistAssistant;
import org.eclipse.jface.text.quickassist.QuickAssistAssistant;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.editors.text.TextSourceViewerConfiguration;
import org.jspecify.annotations.Nullable;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.workspace.ObliqBuilder;

/** Plugs the editor's parts into its viewer. */
final class ViewerConfiguration extends TextSourceViewerConfiguration {
  private static final int INDENT = 2;

  private final ObliqEditor editor;

  ViewerConfiguration(ObliqEditor editor, IPreferenceStore store) {
    super(store);
    this.editor = editor;
  }

  @Override
  public IPresentationReconciler getPresentationReconciler(ISourceViewer viewer) {
    return editor.highlighter.reconciler(viewer);
  }

  /** The inherited one checks spelling. */
  @Override
  public @Nullable IReconciler getReconciler(ISourceViewer viewer) {
    return null;
  }

  @Override
  public IContentAssistant getContentAssistant(ISourceViewer viewer) {
    ContentAssistant assistant = editor.assist;
    assistant.enableColoredLabels(true);
    assistant.setInformationControlCreator(Hovers::control);
    assistant.setRestoreCompletionProposalSize(
        DialogSettings.getOrCreateSection(ObliqPlugin.get().getDialogSettings(), "proposals"));
    return assistant;
  }

  @Override
  public IQuickAssistAssistant getQuickAssistAssistant(ISourceViewer viewer) {
    QuickAssistAssistant assistant = new QuickAssistAssistant();
    assistant.setQuickAssistProcessor(new QuickFixes(editor));
    return assistant;
  }

  @Override
  public ITextHover getTextHover(ISourceViewer viewer, String contentType) {
    return new Hovers(editor);
  }

  @Override
  public IInformationPresenter getInformationPresenter(ISourceViewer viewer) {
    InformationPresenter presenter = new InformationPresenter(Hovers::control);
    presenter.setInformationProvider(new Hovers(editor), IDocument.DEFAULT_CONTENT_TYPE);
    presenter.setSizeConstraints(100, 20, false, true);
    return presenter;
  }

  /** The editor shows the problems of its own text, so the builder's would come twice. */
  @Override
  protected boolean isShowInVerticalRuler(Annotation annotation) {
    return !annotation.getType().equals(ObliqBuilder.PROBLEM)
        && super.isShowInVerticalRuler(annotation);
  }

  @Override
  public IHyperlinkDetector[] getHyperlinkDetectors(ISourceViewer viewer) {
    return Stream.concat(
            Stream.of(new Hyperlinks(editor)),
            Stream.ofNullable(super.getHyperlinkDetectors(viewer)).flatMap(Arrays::stream))
        .toArray(IHyperlinkDetector[]::new);
  }

  @Override
  public IAutoEditStrategy[] getAutoEditStrategies(ISourceViewer viewer, String contentType) {
    return new IAutoEditStrategy[] {new AutoIndent(editor), new AutoClose(editor)};
  }

  @Override
  public int getTabWidth(ISourceViewer viewer) {
    return INDENT;
  }

  @Override
  public String[] getIndentPrefixes(ISourceViewer viewer, String contentType) {
    return new String[] {" ".repeat(INDENT), "\t", ""};
  }
}
