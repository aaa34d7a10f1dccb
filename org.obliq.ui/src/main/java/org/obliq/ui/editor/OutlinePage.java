package org.obliq.ui.editor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.Outline;
import org.obliq.dsl.ide.Span;
import org.obliq.ui.ObliqPlugin;

/** The Outline view's page, which follows the caret. */
final class OutlinePage extends ContentOutlinePage {
  private final ObliqEditor editor;
  private List<Node> roots;
  private boolean following;

  /** Nodes are equal by their place in the tree, so they stay expanded while the text changes. */
  private static final class Node {
    final @Nullable Node parent;
    final Outline.Item item;
    final String key;
    final List<Node> children;

    Node(@Nullable Node parent, Outline.Item item, int repeat) {
      this.parent = parent;
      this.item = item;
      this.key = (parent == null ? "" : parent.key + ".") + item.name() + " " + repeat;
      this.children = nodes(this, item.children());
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Node node && node.key.equals(key);
    }

    @Override
    public int hashCode() {
      return key.hashCode();
    }
  }

  private final class Content implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object input) {
      return roots.toArray();
    }

    @Override
    public Object[] getChildren(Object node) {
      return ((Node) node).children.toArray();
    }

    @Override
    public @Nullable Object getParent(Object node) {
      return ((Node) node).parent;
    }

    @Override
    public boolean hasChildren(Object node) {
      return !((Node) node).children.isEmpty();
    }
  }

  private static final class Labels extends LabelProvider
      implements DelegatingStyledCellLabelProvider.IStyledLabelProvider {
    @Override
    public StyledString getStyledText(Object node) {
      Outline.Item item = ((Node) node).item;
      return new StyledString(item.name())
          .append(
              item.detail().isEmpty() ? "" : " : " + item.detail(),
              StyledString.DECORATIONS_STYLER);
    }

    @Override
    public Image getImage(Object node) {
      return ObliqPlugin.icon(((Node) node).item.category());
    }
  }

  OutlinePage(ObliqEditor editor, List<Outline.Item> items) {
    this.editor = editor;
    this.roots = nodes(null, items);
  }

  private static List<Node> nodes(@Nullable Node parent, List<Outline.Item> items) {
    Map<String, Integer> repeats = new HashMap<>();
    return items.stream()
        .map(item -> new Node(parent, item, repeats.merge(item.name(), 1, Integer::sum)))
        .toList();
  }

  @Override
  public void createControl(Composite parent) {
    super.createControl(parent);
    TreeViewer tree = getTreeViewer();
    tree.setUseHashlookup(true);
    tree.setContentProvider(new Content());
    tree.setLabelProvider(new DelegatingStyledCellLabelProvider(new Labels()));
    tree.setAutoExpandLevel(2);
    tree.setInput(this);
    // A tree also reports a selection that a refresh has changed, which must not move the caret.
    tree.getTree()
        .addListener(
            SWT.Selection,
            event -> {
              if (!following && event.item != null && event.item.getData() instanceof Node node) {
                Span name = node.item.nameSpan();
                editor.selectAndReveal(name.start(), name.end() - name.start());
              }
            });
  }

  boolean isDisposed() {
    return getControl() != null && getControl().isDisposed();
  }

  void show(List<Outline.Item> items) {
    boolean first = roots.isEmpty();
    roots = nodes(null, items);
    quietly(
        () -> {
          getTreeViewer().refresh();
          if (first) {
            getTreeViewer().expandToLevel(2);
          }
        });
  }

  void follow(int caret) {
    Node at = innermost(roots, caret);
    quietly(
        () ->
            getTreeViewer()
                .setSelection(
                    at == null ? StructuredSelection.EMPTY : new StructuredSelection(at), true));
  }

  private void quietly(Runnable change) {
    if (getControl() != null && !isDisposed()) {
      following = true;
      try {
        change.run();
      } finally {
        following = false;
      }
    }
  }

  private static @Nullable Node innermost(List<Node> nodes, int offset) {
    for (Node node : nodes) {
      if (node.item.span().start() <= offset && offset <= node.item.span().end()) {
        return Objects.requireNonNullElse(innermost(node.children, offset), node);
      }
    }
    return null;
  }
}
