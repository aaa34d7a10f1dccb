package org.obliq.forms.model;

import org.obliq.forms.drawing.Area;

/** What shows a form. */
public interface Observer {
  /**
   * The state or the children of a part have changed, and so perhaps what its descendants inherit.
   */
  void changed(Part part);

  void focus(Part part, boolean selectAll);

  /** In pixels from the window's corner. */
  Area bounds(Part part);

  double pixelsPerPoint();
}
