package org.obliq.forms.swing;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JComboBox;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.model.FileBrowsing;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.PartKind;

/** A DirMenu: a FileBrowser's folder, and a menu of those above it. */
final class DirMenuView extends View {
  private final JComboBox<String> menu = new JComboBox<>();
  private @Nullable Part browser;

  DirMenuView(FormScreen screen, Part part) {
    super(screen, part);
    menu.setRenderer(BrowserView.plainRenderer());
    menu.addActionListener(
        event -> {
          if (browser != null && menu.getSelectedItem() instanceof String folder) {
            screen.gestures.open(browser, folder);
          }
        });
    add(menu);
  }

  @Override
  void refresh() {
    look.dress(menu);
    Part target = screen.tree.lookUp(part.text("For"));
    browser = target != null && target.kind == PartKind.FileBrowser ? target : null;
    if (browser != null) {
      menu.setModel(
          new DefaultComboBoxModel<>(
              Stream.iterate(FileBrowsing.folder(browser), Objects::nonNull, Path::getParent)
                  .map(Path::toString)
                  .toArray(String[]::new)));
    }
  }

  @Override
  Range range(Axis axis) {
    return axis == Axis.VERTICAL
        ? Range.rigid(menu.getPreferredSize().height)
        : Range.of(look.pixels(40), look.pixels(120), Range.LOOSE);
  }
}
