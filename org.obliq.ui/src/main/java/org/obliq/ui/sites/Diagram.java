package org.obliq.ui.sites;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ScrollBar;
import org.obliq.ui.debug.ObliqTarget;
import org.obliq.ui.debug.SiteColours;

/** A sequence diagram with a lifeline for each site. It draws only the rows that are in sight. */
final class Diagram {
  private static final int NARROWEST_COLUMN = 130;
  private static final Color TROUBLE = new Color(0xE0, 0x45, 0x45);

  final Canvas canvas;
  private final Consumer<Arrow> opener;
  private final int textHeight;
  private final int rowHeight;
  private final Map<String, RGB> colours = new LinkedHashMap<>();
  private List<String> sites = List.of();
  private List<Arrow> arrows = List.of();
  private int selected = -1;

  Diagram(Composite parent, Consumer<Arrow> opener) {
    this.opener = opener;
    canvas = new Canvas(parent, SWT.V_SCROLL | SWT.H_SCROLL | SWT.DOUBLE_BUFFERED);
    canvas.setBackground(canvas.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    GC measure = new GC(canvas);
    textHeight = measure.getFontMetrics().getHeight();
    measure.dispose();
    rowHeight = textHeight + 7;
    canvas.addPaintListener(event -> paint(event.gc));
    canvas.addListener(SWT.Resize, event -> fitScrollBars());
    canvas.getVerticalBar().addListener(SWT.Selection, event -> canvas.redraw());
    canvas.getHorizontalBar().addListener(SWT.Selection, event -> canvas.redraw());
    canvas.addListener(
        SWT.MouseDown,
        event -> {
          select(rowAt(event.y));
          open();
        });
    canvas.addListener(
        SWT.MouseMove,
        event -> {
          int row = rowAt(event.y);
          canvas.setToolTipText(row < 0 ? null : arrows.get(row).describe());
          canvas.setCursor(
              row >= 0 && arrows.get(row).place() != null
                  ? canvas.getDisplay().getSystemCursor(SWT.CURSOR_HAND)
                  : null);
        });
    canvas.addListener(
        SWT.KeyDown,
        event -> {
          switch (event.keyCode) {
            case SWT.ARROW_UP -> select(Math.min(arrows.size() - 1, Math.max(0, selected - 1)));
            case SWT.ARROW_DOWN -> select(Math.min(arrows.size() - 1, selected + 1));
            case SWT.CR -> open();
            default -> {}
          }
        });
  }

  /** Scrolls to the latest hop, unless the user has scrolled away from it. */
  void show(ObliqTarget target, List<Arrow> shown) {
    ScrollBar bar = canvas.getVerticalBar();
    boolean atEnd =
        bar.getSelection() + rowsInSight()
            >= arrows.stream().filter(arrow -> !arrow.ahead()).count();
    selected =
        selected >= 0 && selected < shown.size() && shown.get(selected).equals(arrows.get(selected))
            ? selected
            : -1;
    arrows = shown;
    colours.clear();
    Stream.concat(
            shown.stream().flatMap(arrow -> Stream.of(arrow.from(), arrow.to())),
            target.sites().stream())
        .distinct()
        .forEach(site -> colours.put(site, SiteColours.of(target, site)));
    sites = List.copyOf(colours.keySet());
    fitScrollBars();
    if (atEnd) {
      bar.setSelection(
          (int) arrows.stream().filter(arrow -> !arrow.ahead()).count() + 1 - rowsInSight());
    }
    canvas.redraw();
  }

  private int rowsInSight() {
    return Math.max(1, canvas.getClientArea().height / rowHeight - 1);
  }

  private int columnWidth() {
    return Math.max(NARROWEST_COLUMN, canvas.getClientArea().width / Math.max(1, sites.size()));
  }

  private void fitScrollBars() {
    fit(canvas.getVerticalBar(), arrows.size(), rowsInSight(), 1);
    fit(
        canvas.getHorizontalBar(),
        sites.size() * columnWidth(),
        Math.max(1, canvas.getClientArea().width),
        rowHeight);
  }

  private static void fit(ScrollBar bar, int whole, int inSight, int step) {
    bar.setValues(bar.getSelection(), 0, Math.max(whole, inSight), inSight, step, inSight);
  }

  private int rowAt(int y) {
    int row = y / rowHeight - 1 + canvas.getVerticalBar().getSelection();
    return y >= rowHeight && row < arrows.size() ? row : -1;
  }

  private void select(int row) {
    selected = row;
    if (row >= 0) {
      ScrollBar bar = canvas.getVerticalBar();
      bar.setSelection(Math.max(row + 1 - rowsInSight(), Math.min(row, bar.getSelection())));
    }
    canvas.redraw();
  }

  private void open() {
    if (selected >= 0) {
      opener.accept(arrows.get(selected));
    }
  }

  private int lifeline(String site) {
    return sites.indexOf(site) * columnWidth()
        + columnWidth() / 2
        - canvas.getHorizontalBar().getSelection();
  }

  private void paint(GC gc) {
    gc.setAntialias(SWT.ON);
    Color ink =
        canvas.getBackground().getRGB().getHSB()[2] < 0.5
            ? new Color(225, 225, 225)
            : new Color(40, 40, 40);
    colours.forEach((site, colour) -> paintLifeline(gc, site, new Color(colour)));
    int first = canvas.getVerticalBar().getSelection();
    for (int row = first; row < Math.min(arrows.size(), first + rowsInSight() + 1); row++) {
      int top = (row - first + 1) * rowHeight;
      if (row == selected) {
        gc.setAlpha(50);
        gc.setBackground(canvas.getDisplay().getSystemColor(SWT.COLOR_LIST_SELECTION));
        gc.fillRectangle(0, top + 2, canvas.getClientArea().width, rowHeight);
        gc.setAlpha(255);
      }
      gc.setAlpha(arrows.get(row).ahead() ? 90 : 255);
      paintArrow(gc, arrows.get(row), top, arrows.get(row).trouble() ? TROUBLE : ink);
      gc.setAlpha(255);
    }
  }

  private void paintLifeline(GC gc, String site, Color colour) {
    int x = lifeline(site);
    int width = gc.stringExtent(site).x;
    gc.setBackground(colour);
    gc.fillRectangle(x - 1, 2, 2, canvas.getClientArea().height);
    gc.fillRoundRectangle(x - width / 2 - 10, 2, width + 20, textHeight + 4, 8, 8);
    gc.setForeground(new Color(255, 255, 255));
    gc.drawString(site, x - width / 2, 4, true);
  }

  private void paintArrow(GC gc, Arrow arrow, int top, Color colour) {
    int to = lifeline(arrow.to());
    int from = arrow.from().equals(arrow.to()) ? to + NARROWEST_COLUMN / 3 : lifeline(arrow.from());
    int y = top + textHeight + 4;
    int back = to > from ? -8 : 8;
    gc.setForeground(colour);
    gc.setBackground(colour);
    gc.setLineStyle(arrow.dashed() ? SWT.LINE_DASH : SWT.LINE_SOLID);
    gc.drawLine(from, y, to + back, y);
    gc.fillPolygon(new int[] {to, y, to + back, y - 4, to + back, y + 5});
    gc.setBackground(canvas.getBackground());
    gc.drawString(
        arrow.label(), Math.max(2, (from + to - gc.stringExtent(arrow.label()).x) / 2), top + 2);
  }
}
