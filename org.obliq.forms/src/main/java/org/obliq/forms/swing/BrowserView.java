package org.obliq.forms.swing;

import com.formdev.flatlaf.util.UIScale;
import java.awt.EventQueue;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Arrays;
import java.util.List;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JList;
import javax.swing.JScrollPane;
import javax.swing.KeyStroke;
import javax.swing.ListSelectionModel;
import javax.swing.SwingUtilities;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.PartKind;

/** A Browser, a MultiBrowser or a FileBrowser. */
final class BrowserView extends View {
  private final JList<String> list = new JList<>();
  private List<String> items = List.of();
  private boolean refreshing;

  BrowserView(FormScreen screen, Part part) {
    super(screen, part);
    list.setCellRenderer(plainRenderer());
    list.setSelectionMode(
        part.kind == PartKind.MultiBrowser
            ? ListSelectionModel.MULTIPLE_INTERVAL_SELECTION
            : ListSelectionModel.SINGLE_SELECTION);
    list.addListSelectionListener(event -> selected());
    list.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseReleased(MouseEvent event) {
            if (SwingUtilities.isLeftMouseButton(event)
                && (part.flag("Quick") || event.getClickCount() % 2 == 0)) {
              activate();
            }
          }
        });
    list.registerKeyboardAction(
        event -> activate(), KeyStroke.getKeyStroke(KeyEvent.VK_ENTER, 0), WHEN_FOCUSED);
    add(new JScrollPane(list));
  }

  /**
   * Swing's own would take an item that begins with an html tag for a page, and fetch its images.
   */
  static DefaultListCellRenderer plainRenderer() {
    DefaultListCellRenderer renderer = new DefaultListCellRenderer();
    renderer.putClientProperty("html.disable", true);
    return renderer;
  }

  private List<Integer> selection() {
    return Arrays.stream(list.getSelectedIndices()).boxed().toList();
  }

  private void selected() {
    if (refreshing) {
      return;
    }
    part.store("selection", selection());
    if (part.kind == PartKind.FileBrowser) {
      String item = list.getSelectedValue();
      part.store("file", item == null || item.endsWith("/") ? "" : item);
      screen.updateFollowers(part);
    }
  }

  private void activate() {
    String item = list.getSelectedValue();
    if (item == null) {
      return;
    } else if (part.kind != PartKind.FileBrowser) {
      screen.gestures.fire(part);
    } else if (!screen.gestures.open(part, item)) {
      getToolkit().beep();
    }
  }

  @Override
  void refresh() {
    refreshing = true;
    look.dress(list);
    list.setFixedCellHeight(row());
    List<String> wanted = part.list("Items", String.class);
    if (!wanted.equals(items)) {
      items = wanted;
      list.setListData(items.toArray(String[]::new));
    }
    List<Integer> selection = part.list("selection", Integer.class);
    if (!selection.equals(selection())) {
      list.setSelectedIndices(selection.stream().mapToInt(Integer::intValue).toArray());
      reveal(list.getSelectedIndex());
    }
    if (part.has("reveal")) {
      reveal(part.get("reveal", Integer.class));
      part.store("reveal", -1);
    }
    refreshing = false;
  }

  /** Waits for the layout, which says how much is in sight. */
  private void reveal(int index) {
    if (index >= 0) {
      EventQueue.invokeLater(() -> list.ensureIndexIsVisible(index));
    }
  }

  private int row() {
    return list.getFontMetrics(list.getFont()).getHeight() + UIScale.scale(2);
  }

  @Override
  Range range(Axis axis) {
    return Range.of(2L * row(), (axis == Axis.VERTICAL ? 6L : 9L) * row() + 4, Range.LOOSE);
  }
}
