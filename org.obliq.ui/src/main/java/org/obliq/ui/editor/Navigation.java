package org.obliq.ui.editor;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.search.ui.NewSearchUI;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.dialogs.ElementListSelectionDialog;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.ide.Hover;
import org.obliq.dsl.ide.Outline;
import org.obliq.dsl.ide.Span;
import org.obliq.dsl.syntax.Lines;
import org.obliq.dsl.syntax.Location;
import org.obliq.ui.refactor.ReferenceQuery;
import org.obliq.ui.workspace.Editors;

/** The commands that go somewhere. Each works in the background, and returns its visible part. */
final class Navigation {
  private Navigation() {}

  static Runnable openDeclaration(ObliqEditor editor, Document document, int caret) {
    List<Location> found = document.definitions(caret);
    if (found.isEmpty()) {
      return () -> editor.complain("There is no name here that is declared in a file.");
    } else if (found.size() == 1) {
      return () -> Editors.open(found.get(0));
    }
    Map<String, Location> choices = new LinkedHashMap<>();
    found.forEach(location -> choices.put(describe(document, location), location));
    return () -> choose(editor.getSite().getShell(), "Open Declaration", choices);
  }

  static String describe(Document from, Location location) {
    boolean here = location.file().equals(from.file());
    return location.file().getFileName()
        + (here ? ", line " + (new Lines(from.text()).lineOf(location.start()) + 1) : "");
  }

  static Runnable quickOutline(ObliqEditor editor, Document document) {
    Map<String, Location> choices = new LinkedHashMap<>();
    collect(document, new Lines(document.text()), "", document.outline(), choices);
    return () -> choose(editor.getSite().getShell(), "Quick Outline", choices);
  }

  private static void collect(
      Document document,
      Lines lines,
      String container,
      List<Outline.Item> items,
      Map<String, Location> choices) {
    for (Outline.Item item : items) {
      Span name = item.nameSpan();
      choices.put(
          item.name() + " - " + container + "line " + (lines.lineOf(name.start()) + 1),
          new Location(document.file(), name.start(), name.end()));
      collect(document, lines, item.name() + ", ", item.children(), choices);
    }
  }

  static void choose(Shell parent, String title, Map<String, Location> choices) {
    var dialog = new ElementListSelectionDialog(parent, new LabelProvider());
    dialog.setTitle(title);
    dialog.setMessage("Type a name (? is any character, * any text):");
    dialog.setHelpAvailable(false);
    dialog.setElements(choices.keySet().toArray());
    if (dialog.open() == Window.OK) {
      Editors.open(requireNonNull(choices.get((String) dialog.getFirstResult())));
    }
  }

  static Runnable goToPartner(ObliqEditor editor, Document document, int caret) {
    Document.Pair pair = Annotations.pairAt(document, caret);
    if (pair == null) {
      return () -> editor.complain("There is no bracket or construct at the caret.");
    }
    return () ->
        editor.selectAndReveal((caret <= pair.open().end() ? pair.close() : pair.open()).end(), 0);
  }

  static Runnable references(ObliqEditor editor, Document document, int caret) {
    Hover name = document.hover(caret);
    if (name == null) {
      return () -> editor.complain("There is no name at the caret.");
    }
    return () -> NewSearchUI.runQueryInBackground(new ReferenceQuery(document, name.span()));
  }
}
