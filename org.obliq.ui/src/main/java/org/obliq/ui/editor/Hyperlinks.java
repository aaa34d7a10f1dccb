package org.obliq.ui.editor;

import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.syntax.Location;
import org.obliq.ui.workspace.Editors;

/** Ctrl-click. It is asked on the UI thread, so it answers only from a finished analysis. */
record Hyperlinks(ObliqEditor editor) implements IHyperlinkDetector {
  private record Link(IRegion region, String label, Location target)
      implements org.eclipse.jface.text.hyperlink.IHyperlink {
    @Override
    public IRegion getHyperlinkRegion() {
      return region;
    }

    @Override
    public String getTypeLabel() {
      return "Declaration";
    }

    @Override
    public String getHyperlinkText() {
      return "Open the declaration in " + label;
    }

    @Override
    public void open() {
      Editors.open(target);
    }
  }

  @Override
  public Link @Nullable [] detectHyperlinks(ITextViewer viewer, IRegion region, boolean several) {
    Document document = editor.analyses().current();
    int offset = region.getOffset();
    if (document == null) {
      return null;
    }
    Link[] links =
        document.occurrences(offset).stream()
            .map(Document.Mention::span)
            .filter(span -> span.start() <= offset && offset <= span.end())
            .limit(1)
            .flatMap(
                span ->
                    document.definitions(offset).stream()
                        .map(
                            target ->
                                new Link(
                                    new Region(span.start(), span.end() - span.start()),
                                    Navigation.describe(document, target),
                                    target)))
            .toArray(Link[]::new);
    return links.length == 0 ? null : links;
  }
}
