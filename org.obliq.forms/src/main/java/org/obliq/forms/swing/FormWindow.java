package org.obliq.forms.swing;

import java.awt.EventQueue;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.swing.JFrame;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.model.Tree;
import org.obliq.runtime.Site;

/** The window of a form. While it is open, its site stays alive; it closes with the site. */
public final class FormWindow {
  private final Site site;
  private final Tree tree;
  private @Nullable Opened opened;

  private record Opened(JFrame frame, Runnable release) {}

  /** The open windows of a site. */
  private static final class OpenWindows implements AutoCloseable {
    final Set<FormWindow> windows = new HashSet<>();

    @Override
    public void close() {
      EventQueue.invokeLater(() -> List.copyOf(windows).forEach(FormWindow::hide));
    }
  }

  public FormWindow(Site site, Tree tree) {
    this.site = site;
    this.tree = tree;
  }

  private Set<FormWindow> openWindows() {
    return site.attachment(OpenWindows.class, unused -> new OpenWindows()).windows;
  }

  public boolean isOpen() {
    return opened != null;
  }

  /** With an empty title, a new window is called after the site. */
  public void show(String title) {
    if (opened != null) {
      opened.frame().setTitle(title.isEmpty() ? opened.frame().getTitle() : title);
      opened.frame().toFront();
      return;
    }
    Set<FormWindow> windows = openWindows();
    if (site.isClosed()) {
      return;
    }
    FormScreen screen = FormScreen.of(tree);
    JFrame frame = new JFrame(title.isEmpty() ? site.name() : title);
    frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            hide();
          }
        });
    screen.fill(frame);
    frame.setLocationByPlatform(true);
    frame.setVisible(true);
    screen.deliverFocus();
    opened = new Opened(frame, site.stayAlive());
    windows.add(this);
  }

  public void hide() {
    Opened closing = opened;
    if (closing != null) {
      opened = null;
      openWindows().remove(this);
      FormScreen.of(tree).closeMenus();
      closing.frame().dispose();
      closing.release().run();
    }
  }
}
