package org.obliq.ui.refactor;

import java.util.Arrays;
import java.util.Comparator;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.IStructuredContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.search.ui.text.AbstractTextSearchResult;
import org.eclipse.search.ui.text.AbstractTextSearchViewPage;
import org.eclipse.search.ui.text.Match;
import org.eclipse.swt.graphics.Image;
import org.obliq.dsl.syntax.Location;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.workspace.Editors;

/** Lists references in the Search view, a line each. */
public final class ReferencesPage extends AbstractTextSearchViewPage {
  private static final class Labels extends LabelProvider
      implements DelegatingStyledCellLabelProvider.IStyledLabelProvider {
    @Override
    public StyledString getStyledText(Object element) {
      var line = (ReferenceQuery.Line) element;
      return new StyledString(
              line.file().getFileName() + ":" + line.number() + ": ", StyledString.QUALIFIER_STYLER)
          .append(line.text());
    }

    @Override
    public Image getImage(Object element) {
      return ObliqPlugin.icon("file");
    }
  }

  public ReferencesPage() {
    super(FLAG_LAYOUT_FLAT);
  }

  @Override
  protected void configureTableViewer(TableViewer viewer) {
    viewer.setLabelProvider(new DelegatingStyledCellLabelProvider(new Labels()));
    viewer.setContentProvider(
        (IStructuredContentProvider)
            result ->
                Arrays.stream(((AbstractTextSearchResult) result).getElements())
                    .map(ReferenceQuery.Line.class::cast)
                    .sorted(
                        Comparator.comparing(ReferenceQuery.Line::file)
                            .thenComparingInt(ReferenceQuery.Line::number))
                    .toArray());
  }

  @Override
  protected void configureTreeViewer(TreeViewer viewer) {
    throw new IllegalStateException("this page has only the flat layout");
  }

  @Override
  protected void elementsChanged(Object[] lines) {
    getViewer().refresh();
  }

  @Override
  protected void clear() {
    getViewer().refresh();
  }

  @Override
  protected void showMatch(Match match, int offset, int length, boolean activate) {
    Editors.open(
        new Location(((ReferenceQuery.Line) match.getElement()).file(), offset, offset + length));
    if (!activate) {
      getSite().getPage().activate(getViewPart());
    }
  }
}
