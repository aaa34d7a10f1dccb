package org.obliq.ui.editor;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.ui.actions.IRunToLineTarget;
import org.eclipse.debug.ui.actions.IToggleBreakpointsTarget;
import org.eclipse.debug.ui.actions.ToggleBreakpointAction;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.IVerticalRuler;
import org.eclipse.jface.text.source.projection.ProjectionSupport;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.jface.util.PropertyChangeEvent;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.editors.text.TextEditor;
import org.eclipse.ui.texteditor.ChainedPreferenceStore;
import org.eclipse.ui.texteditor.ITextEditorActionConstants;
import org.eclipse.ui.texteditor.SourceViewerDecorationSupport;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.ide.InlayHint;
import org.obliq.dsl.ide.Outline;
import org.obliq.ui.EditorPreferences;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.breakpoints.EditorBreakpoints;
import org.obliq.ui.breakpoints.OutsideBreakpoints;
import org.obliq.ui.colour.Highlighter;
import org.obliq.ui.colour.Palette;
import org.obliq.ui.colour.StyledToken;
import org.obliq.ui.colour.Tokenizer;
import org.obliq.ui.workspace.Editors;

/** The editor for {@code .obl} files. */
@SuppressWarnings("NullAway.Init") // Eclipse sets the input before anything else.
public final class ObliqEditor extends TextEditor {
  private static final int MOST_IN_BIG_OUTLINE = 500;

  final Highlighter highlighter = new Highlighter();
  final BracketMatcher brackets = new BracketMatcher(highlighter);
  final ContentAssist assist = new ContentAssist(this);
  volatile List<InlayHint> inlays = List.of();
  @Nullable RenameInPlace renaming;
  private final Annotations problems = new Annotations();
  private final Annotations occurrences = new Annotations();
  private volatile Analyses analyses;
  private ToggleBreakpointAction toggleBreakpoint;
  private @Nullable OutlinePage outline;
  private List<Outline.Item> items = List.of();

  public ObliqEditor() {
    IPreferenceStore store =
        new ChainedPreferenceStore(
            new IPreferenceStore[] {ObliqPlugin.preferences(), EditorsUI.getPreferenceStore()});
    setPreferenceStore(store);
    setSourceViewerConfiguration(new ViewerConfiguration(this, store));
    setEditorContextMenuId("#ObliqEditorContext");
    setRulerContextMenuId("#ObliqRulerContext");
  }

  public Analyses analyses() {
    return analyses;
  }

  ISourceViewer viewer() {
    return getSourceViewer();
  }

  int caret() {
    return viewer().getSelectedRange().x;
  }

  void inform(String message) {
    setStatusLineMessage(message);
  }

  @Override
  protected void editorSaved() {
    super.editorSaved();
    OutsideBreakpoints.saved(this);
  }

  void complain(String message) {
    setStatusLineErrorMessage(message);
  }

  @Override
  protected void initializeKeyBindingScopes() {
    setKeyBindingScopes(new String[] {"org.obliq.ui.editing"});
  }

  @Override
  protected String[] collectContextMenuPreferencePages() {
    return Stream.concat(
            Stream.of("org.obliq.ui.preferences", "org.obliq.ui.colors"),
            Arrays.stream(super.collectContextMenuPreferencePages()))
        .toArray(String[]::new);
  }

  @Override
  protected boolean isTabsToSpacesConversionEnabled() {
    return true;
  }

  @Override
  protected void doSetInput(IEditorInput input) throws CoreException {
    release();
    super.doSetInput(input);
    analyses = new Analyses(input, Editors.text(this), this::present);
    OutsideBreakpoints.attach(this);
  }

  private void release() {
    if (analyses != null) {
      analyses.close();
    }
    problems.clear();
    occurrences.clear();
  }

  @Override
  protected ISourceViewer createSourceViewer(Composite parent, IVerticalRuler ruler, int styles) {
    fAnnotationAccess = getAnnotationAccess();
    fOverviewRuler = createOverviewRuler(getSharedColors());
    ISourceViewer viewer =
        new ProjectionViewer(parent, ruler, fOverviewRuler, isOverviewRulerVisible(), styles);
    getSourceViewerDecorationSupport(viewer);
    return viewer;
  }

  @Override
  protected void configureSourceViewerDecorationSupport(SourceViewerDecorationSupport support) {
    support.setCharacterPairMatcher(brackets);
    support.setMatchingCharacterPainterPreferenceKeys(
        EditorPreferences.BRACKETS, EditorPreferences.BRACKET_COLOUR);
    super.configureSourceViewerDecorationSupport(support);
  }

  @Override
  public void createPartControl(Composite parent) {
    super.createPartControl(parent);
    ProjectionViewer viewer = (ProjectionViewer) viewer();
    ProjectionSupport folding =
        new ProjectionSupport(viewer, getAnnotationAccess(), getSharedColors());
    folding.addSummarizableAnnotationType(Problem.ERROR);
    folding.install();
    viewer.enableProjection();
    viewer.addPostSelectionChangedListener(event -> followCaret());
    viewer
        .getTextWidget()
        .addListener(
            SWT.KeyDown,
            event -> {
              if (event.character != 0 && (event.stateMask & SWT.MOD1) == 0 && renaming == null) {
                assist.typed(event.character);
              }
            });
    analyses.refresh();
  }

  @Override
  protected void createActions() {
    super.createActions();
    toggleBreakpoint = new ToggleBreakpointAction(this, null, getVerticalRuler());
    setAction(ITextEditorActionConstants.RULER_DOUBLE_CLICK, toggleBreakpoint);
    setAction(
        ITextEditorActionConstants.RULER_CLICK,
        new Action() {
          @Override
          public void run() {
            new QuickFixes(ObliqEditor.this)
                .offerAt(getVerticalRuler().getLineOfLastMouseButtonActivity());
          }
        });
  }

  @Override
  protected void rulerContextMenuAboutToShow(IMenuManager menu) {
    super.rulerContextMenuAboutToShow(menu);
    toggleBreakpoint.update();
    new EditorBreakpoints(this)
        .fillRulerMenu(
            menu, toggleBreakpoint, getVerticalRuler().getLineOfLastMouseButtonActivity() + 1);
  }

  private Runnable present(Document document) {
    List<StyledToken> runs = Tokenizer.semantic(document);
    Map<Annotation, Position> found = Problem.all(document);
    // The widgets would take seconds over the tens of thousands that a big file has of these.
    boolean big = document.text().length() > Highlighter.BIG;
    Set<Position> folds = big ? Set.of() : Folding.of(document);
    List<InlayHint> hints = big ? List.of() : document.inlayHints();
    List<Outline.Item> structure =
        document.outline().stream().limit(big ? MOST_IN_BIG_OUTLINE : Long.MAX_VALUE).toList();
    return () -> {
      if (viewer() instanceof ProjectionViewer viewer && viewer.getTextWidget() != null) {
        highlighter.show(viewer, runs);
        problems.replace(viewer.getAnnotationModel(), found);
        Folding.show(viewer.getProjectionAnnotationModel(), folds);
        items = structure;
        inlays = hints;
        viewer.updateCodeMinings();
        assist.showParametersIfWanted();
        if (outline != null) {
          outline.show(items);
        }
        followCaret();
      }
    };
  }

  private void followCaret() {
    Document document = analyses.current();
    ISourceViewer viewer = viewer();
    if (document == null || viewer == null) {
      return;
    }
    boolean wanted = getPreferenceStore().getBoolean(EditorPreferences.OCCURRENCES);
    occurrences.replace(
        viewer.getAnnotationModel(),
        wanted ? Annotations.occurrences(document, caret()) : Map.of());
    if (outline != null) {
      outline.follow(caret());
    }
  }

  /** A file that this one loads may have been edited meanwhile. */
  @Override
  public void setFocus() {
    super.setFocus();
    analyses.refresh();
  }

  @Override
  protected boolean affectsTextPresentation(PropertyChangeEvent event) {
    return event.getProperty().startsWith(Palette.PREFIX)
        || event.getProperty().startsWith(PREFERENCE_COLOR_BACKGROUND)
        || super.affectsTextPresentation(event);
  }

  @Override
  public <T> T getAdapter(Class<T> type) {
    if (type == IContentOutlinePage.class) {
      if (outline == null || outline.isDisposed()) {
        outline = new OutlinePage(this, items);
      }
      return type.cast(outline);
    } else if (type == IToggleBreakpointsTarget.class || type == IRunToLineTarget.class) {
      return type.cast(new EditorBreakpoints(this));
    }
    return super.getAdapter(type);
  }

  @Override
  public void dispose() {
    release();
    highlighter.setDocument(null);
    if (toggleBreakpoint != null) {
      toggleBreakpoint.dispose();
    }
    super.dispose();
  }
}
