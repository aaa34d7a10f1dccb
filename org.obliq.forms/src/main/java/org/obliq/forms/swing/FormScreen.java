package org.obliq.forms.swing;

import java.awt.Container;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;
import org.obliq.forms.drawing.Area;
import org.obliq.forms.drawing.Surface;
import org.obliq.forms.model.Gestures;
import org.obliq.forms.model.Observer;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.PartKind;
import org.obliq.forms.model.Tree;
import org.obliq.runtime.interpreter.Frame;
import org.obliq.runtime.value.Shape;
import org.obliq.runtime.value.Text;

/** The views of one form, which it keeps in step with the parts. */
final class FormScreen implements Observer {
  final Tree tree;
  final Gestures gestures;
  final Menus menus = new Menus();
  private final Map<Part, View> views = new HashMap<>();
  private final Set<View> followers = new HashSet<>();
  private boolean fitting;
  private boolean wantsNaturalSize;

  private FormScreen(Tree tree) {
    this.tree = tree;
    this.gestures = new Gestures(tree);
  }

  /** The one screen of a tree, which observes it from the first call on. */
  static FormScreen of(Tree tree) {
    FormScreen screen = tree.observer() instanceof FormScreen known ? known : new FormScreen(tree);
    tree.observe(screen);
    return screen;
  }

  View rootView() {
    return viewOf(tree.root);
  }

  /** The view that fills the window. */
  View outermostView() {
    return of(tree.outermost()).rootView();
  }

  void fill(JFrame frame) {
    View root = rootView();
    root.update();
    frame.setContentPane(root);
    frame.pack();
    Insets edges = frame.getInsets();
    frame.setSize(
        firstSize(root, Axis.HORIZONTAL) + edges.left + edges.right,
        firstSize(root, Axis.VERTICAL) + edges.top + edges.bottom);
    fit();
  }

  /** A form that leaves its size to its stretch alone would be too small to use. */
  private static int firstSize(View root, Axis axis) {
    Range range = root.range(axis);
    if (root.hasExtent(axis)) {
      return range.natural();
    }
    int roomy = range.natural() + root.look.pixels(axis == Axis.HORIZONTAL ? 300 : 200);
    return range.most() == 0 ? roomy : Math.min(roomy, range.most());
  }

  void closeMenus() {
    menus.closeAll();
    guests().forEach(FormScreen::closeMenus);
  }

  /** For when it has come onto the screen. Its own wish goes last, and so wins over its guests'. */
  void deliverFocus() {
    guests().forEach(FormScreen::deliverFocus);
    tree.deliverFocus();
  }

  private List<FormScreen> guests() {
    return views.keySet().stream()
        .map(Part::guest)
        .filter(Objects::nonNull)
        .map(FormScreen::of)
        .toList();
  }

  View viewOf(Part part) {
    View view = views.get(part);
    if (view == null) {
      view = create(part);
      views.put(part, view);
      if (part.kind == PartKind.Helper || part.kind == PartKind.DirMenu) {
        followers.add(view);
      }
    }
    return view;
  }

  void forget(View view) {
    views.remove(view.part);
    followers.remove(view);
    view.children.forEach(this::forget);
  }

  private View create(Part part) {
    return switch (part.kind) {
      case HBox, VBox -> new BoxView(this, part);
      case HTile, VTile -> new TileView(this, part);
      case HPackSplit, VPackSplit -> new PackView(this, part);
      case TSplit, Radio, Stable, Scale, ZBackground, Target -> new View(this, part);
      case Generic ->
          part.has("surface")
              ? new SurfaceView(this, part, part.get("surface", Surface.class))
              : new GuestView(this, part);
      case Source -> new SourceView(this, part);
      case ZSplit -> new DesktopView(this, part);
      case ZChild, ZChassis -> new SubwindowView(this, part);
      case ZMove, ZGrow -> new HandleView(this, part);
      case Glue, Fill, Bar, Ridge, Chisel -> new SpacerView(this, part);
      case Rim, Border, Frame -> new BorderView(this, part);
      case Shape -> new ShapeView(this, part);
      case Filter, Guard -> new ShieldView(this, part);
      case Viewport -> new ViewportView(this, part);
      case Text -> new TextView(this, part);
      case Pixmap, Texture -> new PictureView(this, part);
      case Button,
          TrillButton,
          MButton,
          PopButton,
          PopMButton,
          PageButton,
          PageMButton,
          LinkButton,
          LinkMButton,
          CloseButton,
          Boolean,
          Choice ->
          new ButtonView(this, part);
      case Menu, Help -> new MenuView(this, part);
      case Numeric -> new NumericView(this, part);
      case Scroller -> new ScrollerView(this, part);
      case TypeIn, Helper -> new TypeInView(this, part);
      case TextEdit -> new TextEditView(this, part);
      case Typescript -> new TypescriptView(this, part);
      case Browser, MultiBrowser, FileBrowser -> new BrowserView(this, part);
      case DirMenu -> new DirMenuView(this, part);
    };
  }

  @Override
  public void changed(Part part) {
    View view = views.get(part);
    if (view == null) {
      return;
    }
    view.update();
    if (part.kind == PartKind.FileBrowser) {
      updateFollowers(part);
    }
    if (view.getParent() instanceof DesktopView desktop) {
      desktop.refresh();
    }
    fitSoon();
  }

  /** A guest has come. A graph can shrink to nothing, so its least size would not be enough. */
  void makeRoom() {
    wantsNaturalSize = true;
    fitSoon();
  }

  private void fitSoon() {
    if (!fitting) {
      fitting = true;
      EventQueue.invokeLater(this::fit);
    }
  }

  /** Updates the Helpers and DirMenus of a FileBrowser. */
  void updateFollowers(Part browser) {
    followers.stream().filter(view -> Tree.serves(view.part, browser)).forEach(View::update);
  }

  /** Grows the window, as far as the screen allows, when the form no longer fits into it. */
  private void fit() {
    fitting = false;
    boolean natural = wantsNaturalSize;
    wantsNaturalSize = false;
    Window window = SwingUtilities.getWindowAncestor(rootView());
    if (window instanceof JFrame own) {
      Container root = own.getContentPane();
      Insets frame = window.getInsets();
      Dimension most = window.getGraphicsConfiguration().getBounds().getSize();
      Dimension least = natural ? root.getPreferredSize() : root.getMinimumSize();
      Dimension size =
          new Dimension(
              Math.min(
                  most.width, Math.max(window.getWidth(), least.width + frame.left + frame.right)),
              Math.min(
                  most.height,
                  Math.max(window.getHeight(), least.height + frame.top + frame.bottom)));
      if (!size.equals(window.getSize())) {
        window.setSize(size);
      }
      window.validate();
    }
  }

  @Override
  public void focus(Part part, boolean selectAll) {
    if (views.get(part) instanceof EditorView editor) {
      editor.focus(selectAll);
    }
  }

  @Override
  public Area bounds(Part part) {
    fit();
    View view = viewOf(part);
    Rectangle bounds =
        SwingUtilities.convertRectangle(view, new Rectangle(view.getSize()), outermostView());
    return new Area(bounds.getMinX(), bounds.getMaxX(), bounds.getMinY(), bounds.getMaxY());
  }

  @Override
  public double pixelsPerPoint() {
    return Look.pixelsPerPoint();
  }
}
