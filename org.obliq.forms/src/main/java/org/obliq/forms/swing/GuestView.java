package org.obliq.forms.swing;

import org.jspecify.annotations.Nullable;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.Tree;

/** A Generic, which shows the views of another tree. */
final class GuestView extends View {
  private @Nullable FormScreen guest;

  GuestView(FormScreen screen, Part part) {
    super(screen, part);
  }

  @Override
  void refresh() {
    Tree wanted = part.guest();
    if (guest != null && guest.tree != wanted) {
      guest.closeMenus();
      removeAll();
      guest = null;
    }
    if (guest != null) {
      guest.rootView().update();
    } else if (wanted != null) {
      guest = FormScreen.of(wanted);
      add(guest.rootView());
      guest.rootView().update();
      if (isDisplayable()) {
        guest.deliverFocus();
        screen.makeRoom();
      }
    }
  }

  @Override
  Range range(Axis axis) {
    return guest == null ? Range.atLeast(0) : guest.rootView().range(axis);
  }

  @Override
  boolean hasExtent(Axis axis) {
    return guest != null && guest.rootView().hasExtent(axis);
  }
}
