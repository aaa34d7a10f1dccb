package org.obliq.forms.swing;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.ColorFunctions;
import java.awt.Color;
import java.util.Map;
import javax.swing.JScrollBar;
import org.obliq.forms.model.Numbers;
import org.obliq.forms.model.Part;

/** A Scroller. The bar counts in steps of its own, since the bounds may be any integers. */
final class ScrollerView extends View {
  private static final double MOST_NOTCHES = 1e9;

  private final JScrollBar bar = new JScrollBar();
  private boolean refreshing;

  ScrollerView(FormScreen screen, Part part) {
    super(screen, part);
    bar.putClientProperty(FlatClientProperties.SCROLL_BAR_SHOW_BUTTONS, true);
    bar.addAdjustmentListener(event -> adjusted());
    add(bar);
  }

  private double span() {
    return (double) part.integer("Max") - (double) part.integer("Min");
  }

  private double notch() {
    return Math.max(1, span() / MOST_NOTCHES);
  }

  private int notches(double amount) {
    return (int) Math.round(Math.max(0, Math.min(amount, span())) / notch());
  }

  private void adjusted() {
    long before = part.integer("Value");
    if (!refreshing) {
      Numbers.put(part, Numbers.plus(part.integer("Min"), Math.round(bar.getValue() * notch())));
      if (part.integer("Value") != before) {
        screen.gestures.fire(part);
      }
    }
  }

  @Override
  void refresh() {
    refreshing = true;
    int thumb = notches((double) part.integer("Thumb"));
    bar.setOrientation(part.flag("Vertical") ? JScrollBar.VERTICAL : JScrollBar.HORIZONTAL);
    bar.setValues(
        notches((double) part.integer("Value") - (double) part.integer("Min")),
        thumb,
        0,
        notches(span()));
    bar.setUnitIncrement(Math.max(1, notches((double) part.integer("Step"))));
    bar.setBlockIncrement(
        Math.max(bar.getUnitIncrement(), thumb > 0 ? thumb : notches(span() / 10)));
    Color track = ColorFunctions.mix(look.dark(), look.background(), 0.25f);
    bar.putClientProperty(FlatClientProperties.STYLE, Map.of("track", track, "thumb", look.dark()));
    bar.setBackground(track);
    bar.setFocusable(part.isActive());
    refreshing = false;
  }

  @Override
  Range range(Axis axis) {
    boolean along = part.flag("Vertical") == (axis == Axis.VERTICAL);
    return along
        ? Range.of(look.pixels(36), look.pixels(72), Range.LOOSE)
        : Range.rigid(look.pixels(11));
  }
}
