package org.obliq.forms.swing;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.UIScale;
import java.util.Map;
import java.util.stream.Collectors;
import javax.swing.AbstractButton;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JRadioButton;
import javax.swing.JToggleButton;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.PartKind;

/** A button of any kind, a Boolean or a Choice: a Swing button whose label is the first child. */
class ButtonView extends View {
  private static final int TRILL_DELAY_MILLIS = 400;
  private static final int TRILL_MILLIS = 80;

  final AbstractButton button;
  private final boolean marked;
  private final Timer trill = new Timer(TRILL_MILLIS, null);
  private boolean trilled;

  ButtonView(FormScreen screen, Part part) {
    super(screen, part);
    marked = isToggle() && !part.text("Feedback").equals("Inverting");
    if (marked) {
      button =
          part.kind == PartKind.Choice && part.text("Feedback").equals("CheckBox")
              ? new JRadioButton()
              : new JCheckBox();
      button.setOpaque(false);
    } else {
      button = isToggle() ? new JToggleButton() : new JButton();
    }
    button.setLayout(null);
    // A click leaves the keyboard where it was, and only Tab brings it here.
    button.setRequestFocusEnabled(false);
    button.addActionListener(event -> clicked());
    add(button);
    if (part.kind == PartKind.TrillButton) {
      repeatWhileHeld();
    }
  }

  private void repeatWhileHeld() {
    trill.setInitialDelay(TRILL_DELAY_MILLIS);
    trill.addActionListener(
        event -> {
          if (isShowing() && button.getModel().isPressed() && button.getModel().isArmed()) {
            trilled = true;
            screen.gestures.press(part);
          } else {
            trill.stop();
          }
        });
    button.addChangeListener(
        event -> {
          if (button.getModel().isPressed() && !trill.isRunning()) {
            trilled = false;
            trill.start();
          }
        });
  }

  void clicked() {
    trill.stop();
    if (part.kind != PartKind.TrillButton) {
      screen.menus.closeAll();
    }
    if (!trilled) {
      screen.gestures.press(part);
    }
    // A click on a button within a button is a click on both.
    if (SwingUtilities.getAncestorOfClass(ButtonView.class, this) instanceof ButtonView outer
        && !(outer instanceof MenuView)) {
      outer.clicked();
    }
  }

  private boolean isToggle() {
    return part.kind == PartKind.Boolean || part.kind == PartKind.Choice;
  }

  boolean isFlat() {
    return look.shadow() == 0 || part.kind.name().endsWith("MButton") || part.flag("MenuStyle");
  }

  @Override
  void adopt(View child) {
    button.add(child);
  }

  @Override
  void refresh() {
    button.setSelected(isToggle() && part.isOn());
    // The keyboard would get around a Guard.
    button.setFocusable(
        part.isActive() && part.nearest(outer -> outer.kind == PartKind.Guard) == null);
    button.getAccessibleContext().setAccessibleName(label(part));
    if (!marked) {
      button.putClientProperty(
          FlatClientProperties.BUTTON_TYPE,
          isFlat() ? FlatClientProperties.BUTTON_TYPE_BORDERLESS : null);
      button.putClientProperty(FlatClientProperties.STYLE, Map.of("borderColor", look.dark()));
      button.setBackground(isFlat() ? look.background() : look.field());
    }
  }

  private static String label(Part part) {
    return part.kind == PartKind.Text
        ? part.text("Main")
        : part.children().stream().limit(1).map(ButtonView::label).collect(Collectors.joining());
  }

  @Override
  boolean needsGround() {
    return marked && super.needsGround();
  }

  /** Room on each side of the label, which it gives up when the button is squeezed. */
  private int padding(Axis axis) {
    return look.shadow() == 0
        ? 0
        : look.shadow() + look.pixels(axis == Axis.HORIZONTAL && !marked ? 4 : 1.5);
  }

  private int markRoom(Axis axis) {
    return marked && axis == Axis.HORIZONTAL ? UIScale.scale(18) : 0;
  }

  @Override
  Range range(Axis axis) {
    int size = children.get(0).range(axis).natural() + 2 * padding(axis) + markRoom(axis);
    return Range.rigid(marked ? Math.max(size, UIScale.scale(20)) : size);
  }

  private int inset(Axis axis) {
    int spare = axis.of(getSize()) - markRoom(axis) - children.get(0).range(axis).natural();
    return Math.max(0, Math.min(padding(axis), spare / 2));
  }

  @Override
  public void doLayout() {
    button.setBounds(0, 0, getWidth(), getHeight());
    View label = children.get(0);
    int x = inset(Axis.HORIZONTAL);
    int y = inset(Axis.VERTICAL);
    int width = getWidth() - 2 * x - markRoom(Axis.HORIZONTAL);
    label.setBounds(
        x + markRoom(Axis.HORIZONTAL),
        y,
        marked ? Math.min(width, label.range(Axis.HORIZONTAL).natural()) : width,
        getHeight() - 2 * y);
  }
}
