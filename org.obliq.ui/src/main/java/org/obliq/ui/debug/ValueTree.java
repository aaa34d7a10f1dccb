package org.obliq.ui.debug;

import java.util.List;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.AbstractInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IInformationControlExtension2;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.obliq.ui.ObliqPlugin;

/** A hover or a pop-up that shows a value, and reads its parts when they are expanded. */
public final class ValueTree extends AbstractInformationControl
    implements IInformationControlExtension2 {
  private static final int MOST_PARTS = 200;

  @SuppressWarnings("NullAway.Init") // The constructor has the content made.
  private Tree tree;

  public ValueTree(Shell parent) {
    super(parent, /* isResizable= */ true);
    create();
  }

  @Override
  protected void createContent(Composite parent) {
    tree = new Tree(parent, SWT.H_SCROLL | SWT.V_SCROLL);
    tree.addListener(SWT.Expand, event -> read((TreeItem) event.item));
  }

  @Override
  public void setInput(Object value) {
    tree.removeAll();
    TreeItem root = new TreeItem(tree, SWT.NONE);
    show(root, value);
    read(root);
  }

  private static void show(TreeItem item, Object value) {
    item.setText(value.toString());
    if (value instanceof NamedValue named && named.hasParts()) {
      item.setData(named);
      new TreeItem(item, SWT.NONE).setText("...");
    }
  }

  private static void read(TreeItem item) {
    if (item.getData() instanceof NamedValue value) {
      item.setData(null);
      Job.createSystem(
              "Reading a value",
              (ICoreRunnable)
                  monitor -> {
                    List<Object> parts = value.parts(MOST_PARTS);
                    ObliqPlugin.later(() -> fill(item, parts));
                  })
          .schedule();
    }
  }

  private static void fill(TreeItem item, List<Object> parts) {
    if (!item.isDisposed()) {
      item.removeAll();
      parts.forEach(part -> show(new TreeItem(item, SWT.NONE), part));
      item.setExpanded(true);
    }
  }

  @Override
  public boolean hasContents() {
    return tree.getItemCount() > 0;
  }

  @Override
  public Point computeSizeHint() {
    return new Point(45 * tree.getItemHeight() / 2, 9 * tree.getItemHeight());
  }

  @Override
  public IInformationControlCreator getInformationPresenterControlCreator() {
    return ValueTree::new;
  }
}
